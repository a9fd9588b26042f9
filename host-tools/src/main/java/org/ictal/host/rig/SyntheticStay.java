package org.ictal.host.rig;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import org.ictal.core.Require;
import org.ictal.host.files.Recordings;
import org.ictal.recording.Annotation;
import org.ictal.recording.EdfWriter;
import org.ictal.recording.Recording;
import org.ictal.rig.signal.Seizure;
import org.ictal.rig.signal.SyntheticEeg;

/**
 * One synthetic subject, recorded without a break in files of equal length, with seizures at uneven intervals.
 * A rhythm is planted before each. It is no model of a real preictal state: it is there to be found, so that a
 * predictor's training and scoring can be tried. With an amplitude of zero there is nothing to find.
 *
 * @param intervalSeconds from one onset to the next is one to two times this
 */
public record SyntheticStay(
        int seizures, double intervalSeconds, double preictalSeconds, double rhythmMicrovolts, long seed) {
    private static final List<String> ELECTRODES = List.of("T7", "T8");
    private static final double RATE_HZ = 128;
    private static final double RHYTHM_HZ = 6;
    private static final double RANGE_MICROVOLTS = 3000;
    private static final int SEIZURE_SECONDS = 30;
    private static final int MOST_SEIZURES = 100;
    private static final int SHORTEST_INTERVAL_SECONDS = 120;
    private static final int LONGEST_INTERVAL_SECONDS = 86_400;
    private static final int MOST_MICROVOLTS = 500;
    private static final LocalDateTime START = LocalDateTime.of(2020, 3, 2, 8, 0);

    public SyntheticStay {
        Require.inRange("the number of seizures", seizures, 1, MOST_SEIZURES);
        Require.inRange(
                "the interval in seconds", intervalSeconds, SHORTEST_INTERVAL_SECONDS, LONGEST_INTERVAL_SECONDS);
        Require.inRange("the preictal span in seconds", preictalSeconds, 0, intervalSeconds);
        Require.inRange("the rhythm in microvolts", rhythmMicrovolts, 0, MOST_MICROVOLTS);
    }

    public void write(Path folder) throws IOException {
        SplittableRandom random = new SplittableRandom(seed);
        long fileSeconds = (long) intervalSeconds;
        List<Double> onsets = new ArrayList<>();
        double onset = 0;
        while (onsets.size() < seizures) {
            onset += Math.floor(random.nextDouble(intervalSeconds, 2 * intervalSeconds));
            // A seizure that would straddle two files comes a little later.
            onset += onset % fileSeconds > fileSeconds - SEIZURE_SECONDS ? SEIZURE_SECONDS : 0;
            onsets.add(onset);
        }
        Path subject = Files.createDirectories(folder.resolve("sub-synthetic"));
        for (int file = 0; file * fileSeconds <= onset; file++) {
            long startSeconds = file * fileSeconds;
            Path path = subject.resolve(String.format(Locale.ROOT, "sub-synthetic_run-%03d_eeg.edf", file + 1));
            List<Double> ahead =
                    onsets.stream().map(each -> each - startSeconds).toList();
            writeFile(path, START.plusSeconds(startSeconds), fileSeconds, ahead, random.nextLong());
        }
    }

    private void writeFile(Path path, LocalDateTime start, long seconds, List<Double> onsets, long fileSeed)
            throws IOException {
        SyntheticEeg eeg = SyntheticEeg.builder()
                .electrodes(ELECTRODES)
                .rateHz(RATE_HZ)
                .seconds((double) seconds)
                .seed(fileSeed);
        onsets.stream()
                .filter(onset -> onset >= 0 && onset < seconds)
                .forEach(onset -> eeg.seizure(Seizure.Kind.FOCAL_LEFT, onset, SEIZURE_SECONDS));
        double next = onsets.stream().filter(onset -> onset > 0).findFirst().orElse(Double.POSITIVE_INFINITY);
        try (Recording recording = eeg.build();
                EdfWriter writer = EdfWriter.to(path, recording.format())
                        .start(start)
                        .range(-RANGE_MICROVOLTS, RANGE_MICROVOLTS)
                        .expectedFrames(recording.frames())
                        .open()) {
            float[] frame = new float[ELECTRODES.size()];
            for (long index = 0; recording.read(frame); index++) {
                double time = index / RATE_HZ;
                if (time >= next) {
                    next = onsets.stream()
                            .filter(onset -> onset > time)
                            .findFirst()
                            .orElse(Double.POSITIVE_INFINITY);
                }
                if (time >= next - preictalSeconds) {
                    frame[0] += (float) (rhythmMicrovolts * StrictMath.sin(2 * Math.PI * RHYTHM_HZ * time));
                }
                writer.write(frame);
            }
            writer.annotate(new Annotation(0, 0, "Synthetic signal"));
            writer.finish();
            SyntheticFiles.writeEvents(recording, path.resolveSibling(Recordings.nameOf(path) + "_events.tsv"));
        }
    }
}
