package org.ictal.benchmarks;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.ictal.core.signal.SignalFormat;
import org.ictal.recording.EdfWriter;
import org.ictal.recording.Recording;
import org.ictal.rig.signal.SyntheticEeg;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "detect",
        description = "Time the whole 'ictal detect' process, pinned to one core, on 1.2 and 12 hours of synthetic"
                + " 8-channel EEG at 256 Hz. Needs taskset and GNU time.")
final class DetectSpeed implements Callable<Integer> {
    private static final int RATE_HZ = 256;
    private static final int LOOP_SECONDS = 720;
    private static final int SHORT_LOOPS = 6;
    private static final int LONG_LOOPS = 60;
    private static final int REPEATS = 3;
    private static final double RANGE_MICROVOLTS = 3000;
    private static final double KIB_PER_MIB = 1024;
    private static final double SECONDS_PER_HOUR = 3600;

    @Spec
    private CommandSpec spec;

    @Option(names = "--baseline", paramLabel = "M", description = "Time this model too, in the same run.")
    private List<String> baselines = List.of();

    private record Cost(double seconds, double residentMebibytes) {}

    @Override
    public Integer call() throws IOException, InterruptedException {
        Path folder = Files.createTempDirectory("ictal-detect-");
        PrintWriter out = spec.commandLine().getOut();
        try {
            float[][] loop = generate();
            out.println("| Model | Hours | Seconds, median of 3 | Times real time | Peak resident MiB |");
            out.println("|---|---|---|---|---|");
            for (int loops : List.of(SHORT_LOOPS, LONG_LOOPS)) {
                Path file = write(folder.resolve("eeg.edf"), loop, loops);
                for (String model : Stream.concat(Stream.of("wearable-8"), baselines.stream())
                        .toList()) {
                    Cost cost = medianCost(file, model, folder);
                    double signalSeconds = (double) loops * LOOP_SECONDS;
                    out.println(String.format(
                            Locale.ROOT,
                            "| %s | %.1f | %.2f | %,.0f | %.0f |",
                            model,
                            signalSeconds / SECONDS_PER_HOUR,
                            cost.seconds(),
                            signalSeconds / cost.seconds(),
                            cost.residentMebibytes()));
                }
            }
        } finally {
            try (Stream<Path> files = Files.list(folder)) {
                for (Path file : files.toList()) {
                    Files.delete(file);
                }
            }
            Files.delete(folder);
        }
        return 0;
    }

    private static float[][] generate() throws IOException {
        try (Recording source = SyntheticEeg.builder()
                .seed(1)
                .rateHz(RATE_HZ)
                .seconds(LOOP_SECONDS)
                .build()) {
            float[][] frames = new float[RATE_HZ * LOOP_SECONDS][source.format().channels()];
            for (float[] frame : frames) {
                source.read(frame);
            }
            return frames;
        }
    }

    private static Path write(Path file, float[][] loop, int loops) throws IOException {
        SignalFormat format = new SignalFormat(SyntheticEeg.WEARABLE_8, RATE_HZ, RANGE_MICROVOLTS);
        try (EdfWriter writer = EdfWriter.to(file, format).open()) {
            for (int pass = 0; pass < loops; pass++) {
                for (float[] frame : loop) {
                    writer.write(frame);
                }
            }
            writer.finish();
        }
        return file;
    }

    /** The first run is thrown away, since the launcher may have had to build. */
    private static Cost medianCost(Path file, String model, Path folder) throws IOException, InterruptedException {
        run(file, model, folder);
        List<Cost> costs = new ArrayList<>();
        for (int repeat = 0; repeat < REPEATS; repeat++) {
            costs.add(run(file, model, folder));
        }
        costs.sort(Comparator.comparingDouble(Cost::seconds));
        return costs.get(REPEATS / 2);
    }

    private static Cost run(Path file, String model, Path folder) throws IOException, InterruptedException {
        Path usage = folder.resolve("usage.txt");
        Path log = folder.resolve("log.txt");
        List<String> command = new ArrayList<>(List.of("time", "-f", "%e %M", "-o", usage.toString()));
        command.addAll(List.of("taskset", "-c", "0", System.getenv().getOrDefault("ICTAL_LAUNCHER", "ictal")));
        command.addAll(List.of("detect", file.toString(), "--model", model, "--out", folder.toString()));
        Process process = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        if (process.waitFor() != 0) {
            throw new IOException("detect failed: " + Files.readString(log));
        }
        String[] figures = Files.readString(usage).strip().split(" ", -1);
        return new Cost(Double.parseDouble(figures[0]), Double.parseDouble(figures[1]) / KIB_PER_MIB);
    }
}
