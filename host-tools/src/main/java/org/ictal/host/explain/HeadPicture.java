package org.ictal.host.explain;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.ictal.host.page.Head;

/** An explanation on a head of radius 100, for {@code explain/head.jte}. Stronger colour is a larger value. */
public record HeadPicture(boolean anatomical, double radius, List<Disc> discs, List<Line> lines) {
    private static final double HEAD_RADIUS = 100;
    private static final int MOST_LINES = 24;
    private static final double FAINTEST_LINE = 0.08;
    private static final double WIDEST_LINE = 7;

    /** Values below this are never drawn at full strength, so that noise does not look like a finding. */
    private static final double LEAST_FULL_VALUE = 0.01;

    /** Discs shrink with the square root of their number, from this radius. */
    private static final double LARGEST_DISC = 15;

    private static final double CHANNELS_AT_LARGEST = 10;
    private static final int LONGEST_ROW = 5;

    /** {@code strength} is from 0 to 1. */
    public record Disc(String label, List<String> rows, double x, double y, double value, double strength) {}

    public record Line(Disc from, Disc to, double value, double strength, boolean weakened) {
        public double width() {
            return 1 + (WIDEST_LINE - 1) * strength;
        }
    }

    public static HeadPicture of(Explanation explanation) {
        List<Explanation.Electrode> electrodes = explanation.electrodes();
        List<String> channels =
                electrodes.stream().map(Explanation.Electrode::channel).toList();
        Head head = Head.of(channels);
        double full =
                fullValue(electrodes.stream().map(Explanation.Electrode::value).toList());
        List<Disc> discs = IntStream.range(0, channels.size())
                .mapToObj(i -> disc(
                        head.sites().get(i),
                        head.anatomical(),
                        electrodes.get(i).value(),
                        full))
                .toList();
        double fullEdge = fullValue(
                explanation.edges().stream().map(Explanation.Edge::value).toList());
        List<Line> lines = explanation.edges().stream()
                .map(edge -> new Line(
                        discs.get(channels.indexOf(edge.from())),
                        discs.get(channels.indexOf(edge.to())),
                        edge.value(),
                        Math.abs(edge.value()) / fullEdge,
                        edge.direction().equals(Explanation.LOWER)))
                .filter(line -> line.strength() >= FAINTEST_LINE)
                .sorted(Comparator.comparingDouble(Line::strength))
                .toList();
        return new HeadPicture(
                head.anatomical(),
                LARGEST_DISC * Math.min(1, Math.sqrt(CHANNELS_AT_LARGEST / channels.size())),
                discs,
                lines.subList(Math.max(0, lines.size() - MOST_LINES), lines.size()));
    }

    private static double fullValue(List<Double> values) {
        return values.stream().mapToDouble(Math::abs).reduce(LEAST_FULL_VALUE, Math::max);
    }

    private static Disc disc(Head.Site site, boolean anatomical, double value, double full) {
        List<String> rows = (anatomical ? List.of(site.label().split("-", -1)) : List.of(site.label()))
                .stream()
                        .map(row -> row.substring(Math.max(0, row.length() - LONGEST_ROW)))
                        .toList();
        return new Disc(
                site.label(), rows, HEAD_RADIUS * site.x(), -HEAD_RADIUS * site.y(), value, Math.abs(value) / full);
    }

    /** The style class of a value. */
    public static String tone(double value) {
        return value >= 0 ? "for" : "against";
    }

    public static String signed(double value) {
        return String.format(Locale.ROOT, "%+.3f", value).replace('-', '−');
    }

    /** A coordinate, with no exponent. */
    public static String brief(double value) {
        return String.format(Locale.ROOT, "%.2f", value);
    }
}
