package org.ictal.host.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.TimeUnit;
import org.ictal.core.signal.SignalFormat;
import org.ictal.recording.Annotation;
import org.ictal.recording.EdfWriter;
import org.ictal.recording.Recording;
import org.ictal.recording.VoltageUnit;

/** Files and outside programs for the tests of readers and labels. */
public final class Samples {
    public static final ReadOptions AT_100_HZ =
            new ReadOptions(Optional.of(VoltageUnit.MICROVOLT), OptionalDouble.of(100), List.of());

    private Samples() {}

    /** Skips the test if the real data is absent. */
    public static Path real(String relative) {
        Path path = Path.of(System.getProperty("ictal.data"), relative);
        assumeTrue(Files.exists(path), "no real data at " + path);
        return path;
    }

    /** Text with / for a line break. */
    public static Path text(Path path, String lines) throws IOException {
        Files.createDirectories(path.getParent());
        return Files.writeString(path, lines.replaceAll("(?<!n)/|/(?!a)", "\n") + "\n");
    }

    /** A flat recording at 1 Hz, which keeps hours small. {@code start} may be null. */
    public static Path edf(Path path, int seconds, String start, Annotation... annotations) throws IOException {
        EdfWriter.Builder settings = EdfWriter.to(path, new SignalFormat(List.of("F7"), 1, 100));
        if (start != null) {
            settings.start(LocalDateTime.parse(start));
        }
        try (EdfWriter writer = settings.open()) {
            for (int second = 0; second < seconds; second++) {
                writer.write(new float[1]);
            }
            List.of(annotations).forEach(writer::annotate);
            writer.finish();
        }
        return path;
    }

    public static float[][] channels(Recording recording) throws IOException {
        float[] frame = new float[recording.format().channels()];
        float[][] channels = new float[frame.length][(int) recording.frames()];
        int index = 0;
        for (; recording.read(frame); index++) {
            for (int channel = 0; channel < frame.length; channel++) {
                channels[channel][index] = frame[channel];
            }
        }
        assertThat(index).isEqualTo(recording.frames());
        return channels;
    }

    public static String script(String name) {
        return Path.of(System.getProperty("ictal.root"), "host-tools/src/test/python", name)
                .toString();
    }

    /** Runs a program that must succeed, and returns all that it printed. */
    public static String run(Path folder, List<String> command) throws IOException, InterruptedException {
        Path log = Files.createTempFile(folder, ".run", ".log");
        Process process = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        try {
            process.getOutputStream().close();
            assertThat(process.waitFor(10, TimeUnit.MINUTES))
                    .as("%s ends", command)
                    .isTrue();
            String output = new String(Files.readAllBytes(log), StandardCharsets.UTF_8);
            assertThat(process.exitValue()).as(output).isZero();
            return output;
        } finally {
            process.destroyForcibly();
        }
    }

    /** Runs Jazzer on the inputs in {@code folder/corpus} and returns its log. {@code -Dictal.fuzz.seed} varies it. */
    public static String fuzz(Path folder, Class<?> target, int runs) throws IOException, InterruptedException {
        return run(
                folder,
                List.of(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx256m",
                        "-XX:+UseSerialGC",
                        "-XX:TieredStopAtLevel=1",
                        "-cp",
                        System.getProperty("java.class.path"),
                        "com.code_intelligence.jazzer.Jazzer",
                        "--target_class=" + target.getName(),
                        "--instrumentation_includes=org.ictal.**",
                        "--custom_hook_includes=org.ictal.**",
                        "-runs=" + runs,
                        "-seed=" + Integer.getInteger("ictal.fuzz.seed", 1),
                        "-timeout=120",
                        "corpus"));
    }
}
