package org.ictal.firmware.slots;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.ictal.core.IctalException;
import org.ictal.core.alarm.State;
import org.ictal.core.model.Model;
import org.ictal.core.model.Task;
import org.ictal.firmware.AdvisoryModels;
import org.ictal.firmware.pairing.SigningKey;
import org.ictal.firmware.system.Disk;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** What may enter the slots, and what runs when a card has decayed. */
class SlotsTest {
    private static final int ENVELOPE_HEADER_BYTES = 10;

    @TempDir
    Path data;

    static Stream<Arguments> unfit() {
        Model sound = Models.named("new");
        byte[] image = Models.signed("new");
        List<Float> wrongScores = Collections.nCopies(sound.selfTestScores().size(), 0.9f);
        return Stream.of(
                arguments("is damaged", flipped(image)),
                arguments("is damaged", Arrays.copyOf(image, image.length - 1)),
                arguments("is damaged", new byte[0]),
                arguments("changed after it was signed", rewrapped(flipped(image))),
                arguments("is foreign", Image.sign(sound, SigningKey.generate("stranger"))),
                arguments("over the memory budget", sign(Models.padded("long", 1_600_000))),
                arguments(
                        "over the memory budget",
                        sign(new Model("hungry", sound.pipeline(), 7 << 20, sound.selfTestScores(), List.of()))),
                arguments(
                        "does not fit the amplifier's channels (F7 T7",
                        sign(AdvisoryModels.loudness(Task.DETECTION, List.of("O1", "O2"), 0))),
                arguments(
                        "fails its self-test",
                        sign(new Model("wrong", sound.pipeline(), sound.memoryBytes(), wrongScores, List.of()))),
                arguments(
                        "flash it with '--as risk'",
                        sign(AdvisoryModels.loudness(AdvisoryModels.RISK, Models.CHANNELS, 0))));
    }

    @ParameterizedTest(name = "{index}: {0}")
    @MethodSource("unfit")
    void anUnfitModelIsRefusedWithTheReasonAndChangesNothing(String reason, byte[] image) throws IOException {
        Board board = Board.after(data, "first", "second");
        Map<Path, byte[]> before = Board.contents(data);

        assertThatThrownBy(() -> board.install(image))
                .isInstanceOf(IctalException.class)
                .hasMessageContaining(reason);

        assertThat(board.run(3, State.OK).model()).isEqualTo("second");
        assertThat(Board.contents(data)).containsExactlyEntriesOf(before);
    }

    @ParameterizedTest(name = "{index}: {0}")
    @MethodSource("unfit")
    void oneCopiedOverAPendingSlotIsRejectedAtBoot(String reason, byte[] image) throws IOException {
        Board.after(data, "first").install(Models.signed("new"));
        Files.write(data.resolve("models/b.slot"), image);

        Board board = new Board(data);

        assertThat(board.model()).isEqualTo("first");
        assertThat(board.slots.inventory().note()).contains(reason);
    }

    @Test
    void rollbackDropsACandidateThenGoesBackOneModelThenToTheConfiguredOne() throws IOException {
        Board board = Board.after(data, "first").install(Models.signed("dropped"));
        assertThat(board.run(3, State.OK).model()).isEqualTo("dropped");
        board.slots.rollback();
        assertThat(board.finishTrial().model()).isEqualTo("first");

        board.install(Models.signed("second")).finishTrial();
        for (String expected : List.of("first", Board.CONFIGURED)) {
            board.slots.rollback();
            assertThat(board.run(1, State.OK).model()).isEqualTo(expected);
            assertThat(new Board(data).model()).isEqualTo(expected);
        }
        assertThatThrownBy(board.slots::rollback).hasMessageContaining("nothing to roll back");
    }

    @Test
    void aSecondFlashReplacesTheModelOnTrialAndGetsAWholeTrialOfItsOwn() throws IOException {
        Board board = Board.after(data, "first");
        board.install(Models.signed("second")).run(25, State.OK);

        board.install(Models.signed("third")).run(25, State.OK);

        assertThat(board.model()).isEqualTo("third");
        assertThat(new Board(data).model()).isEqualTo("first");
    }

    @Test
    void aDecayedSlotGivesWayToThePreviousModelAndThenToTheConfiguredOne() throws IOException {
        Board.after(data, "first", "second");

        decay("b.slot");
        assertThat(new Board(data).model()).isEqualTo("first");
        assertThat(new Board(data).keeper.standing().problem()).contains("slot B", "damaged");

        decay("a.slot");
        assertThat(new Board(data).model()).isEqualTo(Board.CONFIGURED);
    }

    @Test
    void withBothCopiesOfTheStateLostTheConfiguredModelRunsAndFlashingMendsIt() throws IOException {
        Board.after(data, "first");
        decay("state.0");
        decay("state.1");

        Board board = new Board(data);

        assertThat(board.model()).isEqualTo(Board.CONFIGURED);
        assertThat(board.slots.inventory().note()).contains("damaged");
        board.install(Models.signed("second")).finishTrial();
        assertThat(new Board(data).model()).isEqualTo("second");
    }

    @Test
    void aRemovedHostsModelStillStartsButItCanInstallNoOther() throws IOException {
        Board board = Board.after(data, "first").install(Models.signed("pending"));
        board.slots.hosts().add(SigningKey.generate("successor").host());
        board.slots.hosts().remove(Models.HOST.host().fingerprint());

        assertThat(new Board(data).model()).isEqualTo("first");
        assertThatThrownBy(() -> board.install(Models.signed("second"))).hasMessageContaining("foreign");
    }

    @Test
    void writesNothingThroughALinkOnTheCard(@TempDir Path elsewhere) throws IOException {
        Files.createSymbolicLink(data.resolve("hosts"), elsewhere);

        assertThatThrownBy(() -> new Slots(data, Disk.REAL).hosts().add(Models.HOST.host()))
                .hasMessageContaining("symbolic link");

        assertThat(elsewhere).isEmptyDirectory();
    }

    private void decay(String name) throws IOException {
        Path file = data.resolve("models").resolve(name);
        Files.write(file, flipped(Files.readAllBytes(file)));
    }

    private static byte[] sign(Model model) {
        return Image.sign(model, Models.HOST);
    }

    private static byte[] flipped(byte[] bytes) {
        byte[] copy = bytes.clone();
        copy[copy.length / 2] ^= 1;
        return copy;
    }

    /** With its checksum put right, so that only the signature can tell. */
    private static byte[] rewrapped(byte[] image) {
        byte[] content = Arrays.copyOfRange(image, ENVELOPE_HEADER_BYTES, image.length - Envelope.CHECKSUM_BYTES);
        return new Envelope("ICTALIMG", "the image").wrap(out -> out.bytes(content));
    }
}
