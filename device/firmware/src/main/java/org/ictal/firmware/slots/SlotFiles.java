package org.ictal.firmware.slots;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.Optional;
import org.ictal.core.signal.SignalFormat;
import org.ictal.firmware.advice.Advice;
import org.ictal.firmware.event.Words;
import org.ictal.firmware.system.Disk;
import org.ictal.firmware.system.Folders;

/**
 * The files in {@code DIR/models}. The state is written to two files in turn, so that even on a card that
 * tears a write, the state before it stands. Each advisory role has a state and slots of its own.
 */
final class SlotFiles {
    private static final Envelope AMPLIFIER = new Envelope("ICTALAMP", "the amplifier's description");
    private static final Envelope STARTS = new Envelope("ICTALRUN", "the count of a model's starts");
    private static final int COPIES = 2;
    /** A file lock keeps out other processes, but throws at a second thread of this one. */
    private static final Object IN_THIS_PROCESS = new Object();

    private final Path folder;
    private final String prefix;
    private final Disk disk;

    interface Change<T> {
        T apply(SlotState state) throws IOException;
    }

    SlotFiles(Path dataFolder, Disk disk) {
        this(dataFolder.resolve("models"), "", disk);
    }

    private SlotFiles(Path folder, String prefix, Disk disk) {
        this.folder = folder;
        this.prefix = prefix;
        this.disk = disk;
    }

    SlotFiles of(Advice role) {
        return new SlotFiles(folder, Words.of(role) + ".", disk);
    }

    /** Runs a change that nothing else can interleave with: not the firmware, its link or a card's host. */
    <T> T locked(Change<T> change) throws IOException {
        synchronized (IN_THIS_PROCESS) {
            Path lock = folder.resolve("lock");
            if (!Files.exists(lock)) {
                disk.write(lock, new byte[0]);
            }
            try (FileChannel channel = FileChannel.open(lock, StandardOpenOption.WRITE, LinkOption.NOFOLLOW_LINKS)) {
                channel.lock(); // Closing the channel releases it.
                Folders.deleteUnfinished(folder);
                return change.apply(state());
            }
        }
    }

    SlotState state() throws IOException {
        SlotState newest = SlotState.NEW;
        int damaged = 0;
        for (int copy = 0; copy < COPIES; copy++) {
            Path file = stateFile(copy);
            if (Files.exists(file)) {
                Optional<SlotState> state = SlotState.decode(read(file));
                damaged += state.isEmpty() ? 1 : 0;
                newest = state.isPresent() && state.get().serial() > newest.serial() ? state.get() : newest;
            }
        }
        return damaged > 0 && newest.serial() == 0
                ? new SlotState(0, Place.CONFIGURED, Role.EMPTY, "The slots' state is damaged. Flash the model again.")
                : newest;
    }

    void write(SlotState state) throws IOException {
        disk.write(stateFile(state.serial() % COPIES), state.encode());
    }

    byte[] image(Place slot) throws IOException {
        return read(imageFile(slot));
    }

    void writeImage(Place slot, byte[] image) throws IOException {
        disk.write(imageFile(slot), image);
    }

    void deleteImages() throws IOException {
        Files.deleteIfExists(imageFile(Place.A));
        Files.deleteIfExists(imageFile(Place.B));
    }

    /** Zero if the count is missing, damaged or of another state's model. */
    int unsettledStarts(SlotState state) throws IOException {
        return STARTS.open(read(startsFile()))
                .map(in -> in.i32() == state.serial() ? in.u8() : 0)
                .orElse(0);
    }

    void writeUnsettledStarts(SlotState state, int count) throws IOException {
        disk.write(startsFile(), STARTS.wrap(out -> {
            out.i32(state.serial());
            out.u8(count);
        }));
    }

    Optional<SignalFormat> amplifier() throws IOException {
        return AMPLIFIER.open(read(amplifierFile())).map(Fields::getFormat);
    }

    void writeAmplifier(SignalFormat format) throws IOException {
        byte[] bytes = AMPLIFIER.wrap(out -> Fields.putFormat(out, format));
        if (!Arrays.equals(bytes, read(amplifierFile()))) {
            locked(state -> {
                disk.write(amplifierFile(), bytes);
                return state;
            });
        }
    }

    private Path startsFile() {
        return folder.resolve(prefix + "starts");
    }

    private Path amplifierFile() {
        return folder.resolve("amplifier");
    }

    private Path stateFile(int copy) {
        return folder.resolve(prefix + "state." + copy);
    }

    private Path imageFile(Place slot) {
        return folder.resolve(prefix + Words.of(slot) + ".slot");
    }

    /** A file that is missing or too large reads as no bytes, which every reader takes for damage. */
    private static byte[] read(Path file) throws IOException {
        return Files.isRegularFile(file) && Files.size(file) <= Image.MAX_BYTES
                ? Files.readAllBytes(file)
                : new byte[0];
    }
}
