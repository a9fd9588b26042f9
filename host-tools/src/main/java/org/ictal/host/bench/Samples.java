package org.ictal.host.bench;

import java.util.Arrays;
import java.util.stream.DoubleStream;

/** Statistics that pass over lost samples, and are NaN if there are no others. */
final class Samples {
    private Samples() {}

    private static DoubleStream present(double[] samples) {
        return Arrays.stream(samples).filter(value -> !Double.isNaN(value));
    }

    static double mean(double[] samples) {
        return present(samples).average().orElse(Double.NaN);
    }

    static double centralMoment(double[] samples, int order) {
        double mean = mean(samples);
        return present(samples)
                .map(value -> Math.pow(value - mean, order))
                .average()
                .orElse(Double.NaN);
    }

    /** About the mean. */
    static double rms(double[] samples) {
        return Math.sqrt(centralMoment(samples, 2));
    }

    static double quantile(double[] samples, double share) {
        double[] sorted = present(samples).sorted().toArray();
        return sorted.length == 0 ? Double.NaN : sorted[(int) (share * (sorted.length - 1))];
    }

    static double[] centred(double[] samples) {
        double mean = mean(samples);
        return Arrays.stream(samples).map(value -> value - mean).toArray();
    }

    static double[] secondHalf(double[] samples) {
        return Arrays.copyOfRange(samples, samples.length / 2, samples.length);
    }

    static double decibels(double ratio) {
        return 20 * Math.log10(ratio);
    }

    static double percentError(double measured, double expected) {
        return 100 * (measured / expected - 1);
    }
}
