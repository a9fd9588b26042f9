package org.ictal.firmware.slots;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.ictal.core.alarm.State;
import org.ictal.firmware.system.Disk;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The power goes at each write in turn, and the next boot must follow the table in docs/link.md. */
class PowerCutTest {
    private static final String NEW = "new";
    private static final byte[] IMAGE = Models.signed(NEW);

    /**
     * Whether the new model is the one that stays, after so many whole writes: none; spare slot disowned; image;
     * pending; on trial; pending, since the electrodes came off; on trial again; confirmed.
     */
    private static final List<Boolean> NEW_AFTER = List.of(false, false, false, true, false, true, false, true);

    @TempDir
    Path scratch;

    /** What a cut leaves of the write under way. The last two are a card that breaks the promise of a rename. */
    enum Remains {
        UNFINISHED_SIBLING,
        WHOLE,
        HALF,
        OLD_TAIL
    }

    static final class PowerCut extends Error {}

    static final class CuttingDisk implements Disk {
        final List<String> written = new ArrayList<>();

        private final int cutAt;
        private final Remains remains;

        CuttingDisk(int cutAt, Remains remains) {
            this.cutAt = cutAt;
            this.remains = remains;
        }

        @Override
        public void write(Path file, byte[] content) throws IOException {
            if (written.size() != cutAt) {
                Board.PLAIN.write(file, content);
                written.add(file.getFileName().toString());
                return;
            }
            byte[] half = Arrays.copyOf(content, content.length / 2);
            switch (remains) {
                case UNFINISHED_SIBLING -> Board.PLAIN.write(file.resolveSibling(".ictal-1.part"), half);
                case WHOLE -> Board.PLAIN.write(file, content);
                case HALF -> Board.PLAIN.write(file, half);
                case OLD_TAIL -> {
                    byte[] mixed = Arrays.copyOf(Files.exists(file) ? Files.readAllBytes(file) : half, content.length);
                    System.arraycopy(half, 0, mixed, 0, half.length);
                    Board.PLAIN.write(file, mixed);
                }
            }
            throw new PowerCut();
        }
    }

    @Test
    void theTableCoversEveryWriteOfAnUpdate() throws IOException {
        Board.after(scratch, "first");
        CuttingDisk disk = new CuttingDisk(-1, Remains.WHOLE);

        assertThat(update(scratch, disk).model()).isEqualTo(NEW);

        assertThat(disk.written)
                .hasSize(NEW_AFTER.size() - 1)
                .contains("b.slot")
                .doesNotContain("a.slot");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "first", "first second"})
    void anUpdateEndsInTheOldModelOrTheNew(String history) throws IOException {
        String[] flashed = history.isEmpty() ? new String[0] : history.split(" ", -1);
        String old = Board.after(scratch.resolve("start"), flashed).model();
        Map<Path, byte[]> start = Board.contents(scratch.resolve("start"));
        for (Remains remains : Remains.values()) {
            for (int write = 0; write < NEW_AFTER.size() - 1; write++) {
                Path data = Board.restore(start, scratch.resolve(remains + "-" + write));
                CuttingDisk disk = new CuttingDisk(write, remains);
                assertThatThrownBy(() -> update(data, disk)).isInstanceOf(PowerCut.class);
                if (remains == Remains.HALF) {
                    cutTheRecoveryToo(data);
                }

                boolean stays = NEW_AFTER.get(remains == Remains.WHOLE ? write + 1 : write);
                assertRecovers(data, stays ? NEW : old);
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void aRollbackHappensWhollyOrNotAtAll(Remains remains) throws IOException {
        Board.after(scratch, "first", "second");
        Board board = new Board(scratch, new CuttingDisk(0, remains));

        assertThatThrownBy(board.slots::rollback).isInstanceOf(PowerCut.class);

        assertRecovers(scratch, remains == Remains.WHOLE ? "first" : "second");
    }

    @ParameterizedTest
    @EnumSource
    void aCutDuringTheFirstBootLeavesACardThatCanBeFlashed(Remains remains) throws IOException {
        for (int write = 0; write < 2; write++) {
            Path data = scratch.resolve("write-" + write);
            CuttingDisk disk = new CuttingDisk(write, remains);
            assertThatThrownBy(() -> new Board(data, disk)).isInstanceOf(PowerCut.class);

            assertThat(Board.after(data, NEW).slots.amplifier()).hasValue(Board.AMPLIFIER);
            assertThat(new Board(data).model()).isEqualTo(NEW);
        }
    }

    @Test
    void aCardThatTurnsReadOnlyStartsNoTrialAndSaysWhy() throws IOException {
        Board.after(scratch, "first").install(IMAGE);

        Board board = new Board(scratch, (file, content) -> {
            throw new IOException("Read-only file system");
        });

        assertThat(board.finishTrial().model()).isEqualTo("first");
        assertThat(board.keeper.standing().problem()).contains("Read-only file system");
    }

    private static Board update(Path data, Disk disk) throws IOException {
        return new Board(data, disk)
                .install(IMAGE)
                .run(5, State.OK)
                .run(5, State.FAULT)
                .finishTrial();
    }

    private static void cutTheRecoveryToo(Path data) {
        try {
            new Board(data, new CuttingDisk(0, Remains.HALF)).run(1, State.OK);
        } catch (PowerCut again) {
            // It came only if the boot had something to write.
        }
    }

    /** The model runs from the first moment, is confirmed in the end, and the slots take another afterwards. */
    private static void assertRecovers(Path data, String expected) throws IOException {
        String what = data.getFileName().toString();
        Board board = new Board(data);
        assertThat(board.model()).as(what).isEqualTo(expected);
        assertThat(board.finishTrial().model()).as(what).isEqualTo(expected);
        assertThat(board.slots.inventory().hasCandidate()).as(what).isFalse();
        assertThat(board.keeper.standing().problem()).as(what).isEmpty();

        board.install(Models.signed("next")).finishTrial();
        assertThat(board.slots.inventory().confirmed().name()).as(what).isEqualTo("next");
        assertThat(data.resolve("models")).isDirectoryNotContaining("glob:**.part");
    }
}
