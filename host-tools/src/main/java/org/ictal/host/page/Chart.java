package org.ictal.host.page;

import java.util.List;

/**
 * Lines over one x axis, for {@code @template.page.chart(chart)} on a page {@link Page#withCharts}.
 *
 * @param x in rising order
 */
public record Chart(String title, Axis xAxis, Axis yAxis, List<Double> x, List<Line> lines, List<Mark> marks) {
    public Chart(String title, Axis xAxis, Axis yAxis, List<Double> x, List<Line> lines) {
        this(title, xAxis, yAxis, x, lines, List.of());
    }

    /** An end that is NaN follows the data. */
    public record Axis(String label, boolean logarithmic, double least, double most) {
        public static Axis linear(String label) {
            return new Axis(label, false, Double.NaN, Double.NaN);
        }

        public static Axis logarithmic(String label) {
            return new Axis(label, true, Double.NaN, Double.NaN);
        }

        public Axis between(double from, double to) {
            return new Axis(label, logarithmic, from, to);
        }
    }

    /** One value for each x; NaN is a gap. */
    public record Line(String name, List<Double> y, Style style) {
        public Line(String name, List<Double> y) {
            this(name, y, Style.SOLID);
        }
    }

    public enum Style {
        SOLID,
        /** With a dot at each value. */
        DOTTED,
        /** Grey and dashed: a limit, or chance. */
        GUIDE
    }

    /** A named point with a whisker along each axis. A whisker whose ends are NaN is left out. */
    public record Mark(String label, double x, double y, double xLow, double xHigh, double yLow, double yHigh) {}
}
