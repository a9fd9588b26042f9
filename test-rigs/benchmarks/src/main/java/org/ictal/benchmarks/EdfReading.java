package org.ictal.benchmarks;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import org.ictal.core.signal.SignalFormat;
import org.ictal.recording.Edf;
import org.ictal.recording.EdfWriter;
import org.ictal.recording.Recording;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(name = "edf", description = "Time opening and decoding 1.2 and 12 hours of 8-channel EDF+ noise at 250 Hz.")
final class EdfReading implements Callable<Integer> {
    private static final SignalFormat FORMAT =
            new SignalFormat(List.of("F7", "T7", "P7", "F3", "F8", "T8", "P8", "F4"), 250, 1000);
    private static final int REPEATS = 3;
    private static final double HOUR_SECONDS = 3600;

    @Spec
    private CommandSpec spec;

    @Override
    public Integer call() throws IOException {
        Path path = Files.createTempFile("ictal-", ".edf");
        try {
            for (double hours : List.of(1.2, 12.0)) {
                write(path, Math.round(hours * HOUR_SECONDS * FORMAT.rateHz()));
                double best = Double.POSITIVE_INFINITY;
                for (int repeat = 0; repeat < REPEATS; repeat++) {
                    best = Math.min(best, secondsToRead(path));
                }
                spec.commandLine()
                        .getOut()
                        .println(
                                String.format(Locale.ROOT, "%4.1f h: %.3f s of CPU, best of %d", hours, best, REPEATS));
            }
        } finally {
            Files.delete(path);
        }
        return 0;
    }

    private static void write(Path path, long frames) throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        float[] frame = new float[FORMAT.channels()];
        try (EdfWriter writer = EdfWriter.to(path, FORMAT).open()) {
            for (long index = 0; index < frames; index++) {
                frame[(int) (index % frame.length)] = random.nextFloat();
                writer.write(frame);
            }
            writer.finish();
        }
    }

    private static double secondsToRead(Path path) throws IOException {
        long startNanos = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
        float[] frame = new float[FORMAT.channels()];
        try (Recording recording = Edf.open(path)) {
            while (recording.read(frame)) {
                if (Float.isNaN(frame[0])) {
                    throw new IllegalStateException("a sample was lost");
                }
            }
        }
        return (ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - startNanos) / 1e9;
    }
}
