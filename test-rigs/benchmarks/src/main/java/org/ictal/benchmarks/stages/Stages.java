package org.ictal.benchmarks.stages;

import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import org.ictal.core.classifier.Int8Network;
import org.ictal.core.model.ModelFile;
import org.ictal.core.model.Pipeline;
import org.ictal.core.signal.FrontEndSettings;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Runs {@link StageBenchmarks} and sets each time beside the arithmetic that the stage must do. */
@Command(name = "stages", description = "Time each stage of the engine with JMH, for one second of signal at 256 Hz.")
public final class Stages implements Callable<Integer> {
    private static final int ITERATIONS = 3;
    private static final int ITERATION_MILLIS = 300;
    private static final int RESAMPLER_TAPS = 32;
    private static final int OPERATIONS_PER_SECTION = 9;
    private static final int NOTCHES = 2;
    /** A radix-2 FFT of n complex points takes 5 n log2 n; unpacking the real one takes 17 a bin. */
    private static final int FFT_FACTOR = 5;

    private static final int UNPACKING_PER_BIN = 17;
    private static final int PER_VERTEX_IN_LANCZOS = 20;
    private static final int CHEBYSHEV_TERMS = 17;
    private static final int PER_VERTEX_IN_CHEBYSHEV = 13 + 2 * StageBenchmarks.WAVELET_SCALES;

    @Spec
    private CommandSpec spec;

    @Option(names = "--channels", split = ",", description = "Default: 8,16,32,64.")
    private List<Integer> channelCounts = List.of(8, 16, 32, 64);

    @Option(names = "--only", description = "A pattern for the stages to run.")
    private String only = ".*";

    @Option(names = "--scalar", description = "Switch the JIT's vectoriser off, to see what it gains.")
    private boolean scalar;

    @Override
    public Integer call() throws RunnerException {
        Pipeline shipped = ModelFile.load(ModelFile.DEFAULT_NAME).pipeline();
        PrintWriter out = spec.commandLine().getOut();
        out.println("Microseconds (thousands of arithmetic operations) for one second of signal");
        out.println("| Stage |"
                + String.join(
                        "",
                        channelCounts.stream().map(n -> " " + n + " channels |").toList()));
        out.println("|---|" + "---|".repeat(channelCounts.size()));
        for (String stage : operations(shipped, 1).keySet()) {
            if (stage.matches(only)) {
                StringBuilder row = new StringBuilder("| " + stage + " |");
                for (int channels : channelCounts) {
                    double thousands = operations(shipped, channels).getOrDefault(stage, 0.0) / 1e3;
                    row.append(String.format(Locale.ROOT, " %.1f", microseconds(stage, channels)));
                    row.append(thousands > 0 ? String.format(Locale.ROOT, " (%.0f) |", thousands) : " |");
                }
                out.println(row);
            }
        }
        return 0;
    }

    /** Multiplications and additions each count one. Zero where there is no one formula. */
    private static Map<String, Double> operations(Pipeline shipped, double channels) {
        FrontEndSettings settings = shipped.frontEnd();
        double hop = settings.hopSamples();
        double window = settings.windowSamples();
        double bins = window / 2;
        double vertices = channels * StageBenchmarks.INSTANTS;
        Map<String, Double> counts = new LinkedHashMap<>();
        counts.put("decode", 2 * channels * StageBenchmarks.INPUT_RATE_HZ);
        counts.put("resample", 2 * channels * hop * RESAMPLER_TAPS);
        counts.put(
                "filterBank",
                channels
                        * hop
                        * OPERATIONS_PER_SECTION
                        * (NOTCHES + 2 * settings.bands().size()));
        counts.put(
                "spectra",
                channels * (window + bins * (FFT_FACTOR * Math.log(bins) / Math.log(2) + UNPACKING_PER_BIN)));
        counts.put("channelGraph", 2 * window * channels * (channels + 1));
        counts.put(
                "spaceTimeGraph",
                vertices
                        * (StageBenchmarks.LANCZOS_STEPS * PER_VERTEX_IN_LANCZOS
                                + CHEBYSHEV_TERMS * PER_VERTEX_IN_CHEBYSHEV));
        counts.put("classifier", shipped.classifier() instanceof Int8Network network ? operations(network) : 0);
        counts.put("wholeEngine", 0.0);
        return counts;
    }

    private static double operations(Int8Network network) {
        return network.layers().stream()
                .mapToDouble(layer -> 2.0 * layer.inputs() * layer.outputs())
                .sum();
    }

    private double microseconds(String stage, int channels) throws RunnerException {
        return new Runner(new OptionsBuilder()
                        .include(StageBenchmarks.class.getSimpleName() + "\\." + stage + "$")
                        .param("channels", Integer.toString(channels))
                        .mode(Mode.AverageTime)
                        .timeUnit(TimeUnit.MICROSECONDS)
                        .forks(1)
                        .jvmArgsAppend(scalar ? "-XX:-UseSuperWord" : "-XX:+UseSuperWord")
                        .warmupIterations(ITERATIONS)
                        .warmupTime(TimeValue.milliseconds(ITERATION_MILLIS))
                        .measurementIterations(ITERATIONS)
                        .measurementTime(TimeValue.milliseconds(ITERATION_MILLIS))
                        .shouldFailOnError(true)
                        .verbosity(VerboseMode.SILENT)
                        .build())
                .runSingle()
                .getPrimaryResult()
                .getStatistics()
                .getMin();
    }
}
