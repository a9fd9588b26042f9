package org.ictal.host.bench;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.ictal.host.page.Chart;
import org.ictal.host.page.Chart.Axis;
import org.ictal.host.page.Chart.Line;
import org.ictal.host.page.Chart.Style;

/** The report's charts. */
final class Plots {
    private static final double HEADROOM_DECIBELS = 3;

    private Plots() {}

    /** The start of a capture. */
    static Chart traces(String title, Capture capture, double seconds, List<String> names) {
        int length = (int) (seconds * capture.rateHz());
        return new Chart(
                title,
                Axis.linear("Seconds"),
                Axis.linear("uV"),
                IntStream.range(0, length)
                        .mapToObj(frame -> frame / capture.rateHz())
                        .toList(),
                lines(names, channel -> Arrays.copyOf(capture.channels()[channel], length), Style.SOLID));
    }

    static Chart response(
            String title, double[] hertz, double floorDecibels, List<String> names, IntFunction<double[]> decibels) {
        return new Chart(
                title,
                Axis.logarithmic("Hz"),
                Axis.linear("dB").between(floorDecibels, HEADROOM_DECIBELS),
                Arrays.stream(hertz).boxed().toList(),
                lines(names, decibels, Style.DOTTED));
    }

    private static List<Line> lines(List<String> names, IntFunction<double[]> values, Style style) {
        return IntStream.range(0, names.size())
                .mapToObj(line -> new Line(
                        names.get(line),
                        Arrays.stream(values.apply(line)).boxed().toList(),
                        style))
                .toList();
    }
}
