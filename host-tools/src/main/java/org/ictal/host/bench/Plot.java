package org.ictal.host.bench;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Lines over one x axis. NaN is a gap. */
public record Plot(String title, String xLabel, String yLabel, boolean logarithmicX, List<Double> x, List<Line> lines) {
    /** One value for each x. */
    public record Line(String name, List<Double> y) {}

    static Plot overTime(String title, String yLabel, double[] seconds, List<String> names, IntFunction<double[]> y) {
        return new Plot(
                title, "Seconds", yLabel, false, list(seconds, seconds.length), lines(names, y, seconds.length));
    }

    static Plot overFrequency(String title, double[] hertz, List<String> names, IntFunction<double[]> decibels) {
        return new Plot(title, "Hz", "dB", true, list(hertz, hertz.length), lines(names, decibels, hertz.length));
    }

    private static List<Line> lines(List<String> names, IntFunction<double[]> y, int length) {
        return IntStream.range(0, names.size())
                .mapToObj(line -> new Line(names.get(line), list(y.apply(line), length)))
                .toList();
    }

    private static List<Double> list(double[] values, int length) {
        return Arrays.stream(values, 0, length).boxed().toList();
    }
}
