package org.ictal.host.files;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.ictal.core.IctalException;
import org.ictal.host.labels.LabelFinder;
import org.ictal.host.labels.Labels;
import org.ictal.host.labels.Seizure;
import org.ictal.recording.Recording;

/**
 * Jazzer's target. The first byte chooses the file's name and the rest is its content. Any input must be
 * refused with an {@link IctalException}, or give what the interfaces promise.
 */
public final class ReaderFuzzer {
    static final String RECORDING = "a.edf";
    static final List<String> NAMES = List.of(
            "input",
            "a_events.tsv",
            "a.csv",
            "a.tse",
            "labels.csv",
            "a-summary.txt",
            "a.edf.seizures",
            "Seizures-list-a.txt");

    private static final int SECONDS = 600;
    private static final int MOST_FRAMES = 2000;
    private static final Path FOLDER = Path.of("work");

    private static Recording labelled;

    private ReaderFuzzer() {}

    public static void fuzzerInitialize() throws IOException {
        labelled =
                Recordings.open(Samples.edf(FOLDER.resolve(RECORDING), SECONDS, "2026-03-01T10:00"), ReadOptions.NONE);
    }

    public static void fuzzerTestOneInput(byte[] input) throws IOException {
        if (input.length == 0) {
            return;
        }
        int kind = Math.floorMod(input[0], NAMES.size());
        Path path = FOLDER.resolve(NAMES.get(kind));
        try (OutputStream file = Files.newOutputStream(path)) {
            file.write(input, 1, input.length - 1);
        }
        try {
            if (kind == 0) {
                read(path);
            } else {
                findLabels(FOLDER.resolve(RECORDING), labelled);
            }
        } catch (IctalException refused) {
            require(refused.getMessage().endsWith("."), "a refusal is a sentence");
        } finally {
            Files.delete(path);
        }
    }

    private static void read(Path path) throws IOException {
        try (Recording recording = Recordings.open(path, Samples.AT_100_HZ)) {
            float[] frame = new float[recording.format().channels()];
            long frames = 0;
            while (frames < MOST_FRAMES && recording.read(frame)) {
                frames++;
            }
            require(frames == Math.min(MOST_FRAMES, recording.frames()), "it gives the frames it counted");
            require(recording.format().rateHz() > 0, "the rate is positive");
            recording.start();
            recording.gaps();
            findLabels(path, recording);
        }
    }

    private static void findLabels(Path path, Recording recording) throws IOException {
        double end = 0;
        for (Seizure seizure : new LabelFinder()
                .find(path, recording, warning -> {})
                .map(Labels::seizures)
                .orElse(List.of())) {
            require(seizure.onsetSeconds() >= end && seizure.durationSeconds() > 0, "seizures are in order");
            end = seizure.endSeconds();
        }
        require(end <= recording.durationSeconds(), "seizures lie inside the recording");
    }

    private static void require(boolean holds, String promise) {
        if (!holds) {
            throw new AssertionError(promise);
        }
    }
}
