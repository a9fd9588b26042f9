package org.ictal.firmware.slots;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.ictal.core.alarm.State;
import org.ictal.core.engine.Verdict;
import org.ictal.core.model.Model;
import org.ictal.core.signal.ChannelCondition;
import org.ictal.core.signal.SignalFormat;
import org.ictal.firmware.Simulation;
import org.ictal.firmware.event.Status;
import org.ictal.firmware.pipeline.ModelSource;
import org.ictal.firmware.system.Disk;
import org.ictal.rig.signal.SyntheticEeg;

/** One boot of the slots and their keeper, with the analysis played by the test. Dropping it is a power cut. */
final class Board implements ModelSource {
    static final SignalFormat AMPLIFIER = new SignalFormat(SyntheticEeg.WEARABLE_8, 250, 187_500);
    static final String CONFIGURED = "configured";
    /** Writes in place and never syncs, for speed. */
    static final Disk PLAIN = (file, content) -> {
        Files.createDirectories(file.getParent());
        Files.write(file, content);
    };

    private static final Model CONFIGURED_MODEL = Models.named(CONFIGURED);

    final Slots slots;
    final Keeper keeper;

    private final Simulation time = new Simulation();
    private Model running;

    private record Given(double timeSeconds, float score, State state) implements Verdict {
        @Override
        public ChannelCondition condition(int modelChannel) {
            return ChannelCondition.GOOD;
        }
    }

    Board(Path data, Disk disk) {
        slots = new Slots(data, disk);
        keeper = new Keeper(slots, this, AMPLIFIER, time);
    }

    Board(Path data) {
        this(data, PLAIN);
    }

    /** A paired card on which these models were flashed and confirmed in turn. */
    static Board after(Path data, String... models) throws IOException {
        Board board = new Board(data);
        board.slots.hosts().add(Models.HOST.host());
        for (String model : models) {
            board.install(Models.signed(model)).finishTrial();
        }
        return board;
    }

    /** Every file's content, by its name within the folder. */
    static Map<Path, byte[]> contents(Path folder) throws IOException {
        Map<Path, byte[]> contents = new TreeMap<>();
        try (Stream<Path> paths = Files.walk(folder)) {
            for (Path file : paths.filter(Files::isRegularFile).toList()) {
                contents.put(folder.relativize(file), Files.readAllBytes(file));
            }
        }
        return contents;
    }

    static Path restore(Map<Path, byte[]> contents, Path folder) throws IOException {
        for (Map.Entry<Path, byte[]> file : contents.entrySet()) {
            PLAIN.write(folder.resolve(file.getKey()), file.getValue());
        }
        return folder;
    }

    Board install(byte[] image) throws IOException {
        slots.install(image, Optional.of(AMPLIFIER));
        return this;
    }

    Board run(int seconds, State state) {
        for (int second = 0; second < seconds; second++) {
            time.run(1);
            if (!keeper.current().equals(running)) {
                running = keeper.current();
                keeper.modelStarted(running);
            }
            keeper.verdict(time.seconds(), new Given(time.seconds(), 0, state));
            keeper.step(new Status(state, false, false, Map.of(), running.name()));
        }
        return this;
    }

    Board finishTrial() {
        return run((int) Trial.SECONDS + 2, State.OK);
    }

    String model() {
        return keeper.current().name();
    }

    @Override
    public Model current() {
        return CONFIGURED_MODEL;
    }

    @Override
    public void failed(Model model, String reason) {
        throw new AssertionError(reason);
    }
}
