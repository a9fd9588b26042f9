package org.ictal.host.export.graph;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.ictal.core.connectivity.WeightedGraph;
import org.ictal.core.signal.Scalp;
import org.ictal.host.export.graph.Canvas.Pen;
import org.ictal.host.export.graph.Canvas.Point;
import org.ictal.host.page.Text;

/**
 * A mean graph on a head seen from above. Averaging pulls weights below the threshold, so the strongest of those
 * are drawn too, in grey. Channels are shaded by their mean degree strength.
 */
final class HeadPlot {
    private static final int WIDTH = 560;
    private static final int HEIGHT = 640;
    private static final double RADIUS = 225;
    private static final Point CENTRE = new Point(WIDTH / 2.0, 322);
    private static final List<Point> NOSE =
            List.of(CENTRE.plus(-26, 2 - RADIUS), CENTRE.plus(0, -24 - RADIUS), CENTRE.plus(26, 2 - RADIUS));
    private static final double EAR_HALF_WIDTH = 16;
    private static final double EAR_HALF_HEIGHT = 40;
    private static final double SIDE_MARK = 0.85 * RADIUS;

    private static final int PAPER = 0xffffff;
    private static final int INK = 0x1c2430;
    private static final int GREY = 0x6b7480;
    private static final int POSITIVE = 0x1f62b4;
    private static final int NEGATIVE = 0xc4501b;
    private static final int STRONGEST_FILL = 0xffc94d;
    private static final Pen OUTLINE = new Pen(GREY, 1.5, 1);
    private static final Pen FAINT = new Pen(GREY, 1, 0.45);

    private static final double THINNEST = 1.2;
    private static final double BOLDEST = 5.5;
    private static final double PALEST = 0.4;

    private static final double TITLE_SIZE = 17;
    private static final double NOTE_SIZE = 12;
    private static final double LINE_HEIGHT = 19;
    private static final double MARGIN = 22;
    private static final int LONGEST_LINE = 72;
    private static final int LONGEST_LABEL = 8;
    private static final double LARGEST_SITE = 19;
    /** Sites shrink so that together they cover no more than about this share of the head. */
    private static final double COVERED = 0.13;
    /** In site radii: the tallest letters, the width that a label's letters share, and the nearest two centres. */
    private static final double LABEL_SIZE = 0.66;

    private static final double LABEL_WIDTH = 2.7;
    private static final double SITE_SPACING = 2.6;
    private static final MathContext THREE_FIGURES = new MathContext(3);

    private record Link(int from, int to, double weight, boolean isEdge) {}

    private final GraphAverage average;
    private final WeightedGraph graph;
    private final Scalp scalp;
    private final Canvas canvas;
    private final double siteRadius;
    private final List<Point> places;

    private HeadPlot(GraphAverage average, Picture format) {
        this.average = average;
        graph = average.mean();
        scalp = Scalp.of(average.channels());
        canvas = format.canvas(WIDTH, HEIGHT);
        siteRadius = Math.min(LARGEST_SITE, RADIUS * Math.sqrt(COVERED / graph.channels()));
        places = PlotGeometry.separated(
                scalp.sites().stream()
                        .map(site -> CENTRE.plus(RADIUS * site.x(), -RADIUS * site.y()))
                        .toList(),
                SITE_SPACING * siteRadius);
    }

    /** {@code subject} is the recording or class. */
    static byte[] of(GraphAverage average, String subject, Picture format) throws IOException {
        return new HeadPlot(average, format).draw(subject);
    }

    private byte[] draw(String subject) throws IOException {
        if (scalp.anatomical()) {
            outline();
        }
        List<Link> links = links();
        double boldest = average.name().bounded() || links.isEmpty()
                ? 1
                : Math.abs(links.get(links.size() - 1).weight());
        long edges = links.stream().filter(Link::isEdge).count();
        long shown = Math.max(edges, graph.channels());
        links.stream().skip(Math.max(0, links.size() - shown)).forEach(link -> link(link, boldest));
        double strongest = 0;
        for (int channel = 0; channel < graph.channels(); channel++) {
            strongest = Math.max(
                    strongest,
                    graph.isPresent(channel) ? average.strength(channel).mean() : 0);
        }
        for (int channel = 0; channel < graph.channels(); channel++) {
            site(channel, strongest);
        }
        captions(subject, edges, boldest, strongest);
        return canvas.finish();
    }

    private void outline() {
        canvas.path(NOSE, OUTLINE);
        canvas.ellipse(CENTRE.plus(-RADIUS, 0), EAR_HALF_WIDTH, EAR_HALF_HEIGHT, PAPER, OUTLINE);
        canvas.ellipse(CENTRE.plus(RADIUS, 0), EAR_HALF_WIDTH, EAR_HALF_HEIGHT, PAPER, OUTLINE);
        canvas.ellipse(CENTRE, RADIUS, RADIUS, PAPER, OUTLINE);
        canvas.text(CENTRE.plus(-SIDE_MARK, -SIDE_MARK), "L", TITLE_SIZE, GREY);
        canvas.text(CENTRE.plus(SIDE_MARK, -SIDE_MARK), "R", TITLE_SIZE, GREY);
    }

    /** Weakest first, so that the strong are drawn on top. */
    private List<Link> links() {
        List<Link> links = new ArrayList<>();
        for (int from = 0; from < graph.channels(); from++) {
            for (int to = 0; to < graph.channels(); to++) {
                if (graph.isLink(from, to) && graph.weight(from, to) != 0) {
                    links.add(new Link(from, to, graph.weight(from, to), graph.isEdge(from, to)));
                }
            }
        }
        links.sort(Comparator.comparingDouble(link -> Math.abs(link.weight())));
        return links;
    }

    private void link(Link link, double boldest) {
        double share = Math.min(1, (Math.abs(link.weight()) - graph.threshold()) / (boldest - graph.threshold()));
        Pen pen = link.isEdge()
                ? new Pen(
                        link.weight() < 0 ? NEGATIVE : POSITIVE,
                        THINNEST + Math.abs(share) * (BOLDEST - THINNEST),
                        Math.min(1, PALEST + Math.abs(share)))
                : FAINT;
        Point from = places.get(link.from());
        Point to = places.get(link.to());
        if (graph.kind().hasArrows()) {
            List<Point> arc = PlotGeometry.arc(from, to);
            canvas.path(arc, pen);
            canvas.path(PlotGeometry.arrowHead(arc, siteRadius + pen.width()), pen);
        } else {
            canvas.path(PlotGeometry.inwardArc(from, to, CENTRE), pen);
        }
    }

    private void site(int channel, double strongest) {
        boolean present = graph.isPresent(channel);
        double share = present && strongest > 0 ? average.strength(channel).mean() / strongest : 0;
        canvas.ellipse(places.get(channel), siteRadius, siteRadius, tint(share), present ? OUTLINE : FAINT);
        String label = average.channels().get(channel);
        List<String> lines = new ArrayList<>(scalp.anatomical() ? List.of(label.split("-", -1)) : List.of(label));
        if (!present) {
            lines.add("bad");
        }
        lines.replaceAll(line -> tail(line, LONGEST_LABEL));
        int letters = lines.stream().mapToInt(String::length).reduce(2 * lines.size(), Math::max);
        double size = siteRadius * Math.min(LABEL_SIZE, LABEL_WIDTH / letters);
        for (int line = 0; line < lines.size(); line++) {
            Point centre = places.get(channel).plus(0, size * (line - (lines.size() - 1) / 2.0));
            canvas.text(centre, lines.get(line), size, present ? INK : GREY);
        }
    }

    private void captions(String subject, long edges, double boldest, double strongest) {
        Point top = new Point(CENTRE.x(), MARGIN);
        String band = average.name().band().replace("hz", " Hz").replace(GraphName.WIDE, "wide band");
        canvas.text(top, average.name().measure() + ", " + band, TITLE_SIZE, INK);
        canvas.text(top.plus(0, MARGIN), tail(subject, LONGEST_LINE), NOTE_SIZE, INK);
        String weight = graph.kind() == WeightedGraph.Kind.CLIQUE ? "share of windows in the clique" : "mean weight";
        List<String> notes = List.of(
                Text.count(average.windows(), "window") + "; " + Text.count(edges, "edge") + " with a " + weight
                        + " above " + brief(graph.threshold()) + ", boldest at " + brief(boldest),
                "Blue: positive. Orange: negative. Grey: the next strongest, below the threshold.",
                "Yellow: mean degree strength, deepest at " + brief(strongest) + ". Mean density "
                        + brief(average.density().mean()) + ".");
        for (int line = 0; line < notes.size(); line++) {
            double y = HEIGHT - MARGIN - LINE_HEIGHT * (notes.size() - 1 - line);
            canvas.text(new Point(CENTRE.x(), y), notes.get(line), NOTE_SIZE, GREY);
        }
    }

    private static int tint(double share) {
        int colour = 0;
        for (int shift = 0; shift <= 2 * Byte.SIZE; shift += Byte.SIZE) {
            int full = STRONGEST_FILL >> shift & 0xff;
            colour |= (int) Math.round(0xff + share * (full - 0xff)) << shift;
        }
        return colour;
    }

    /** Names that are alike differ at their ends. */
    private static String tail(String text, int longest) {
        return text.length() <= longest ? text : "…" + text.substring(text.length() - longest + 1);
    }

    private static String brief(double value) {
        return new BigDecimal(value, THREE_FIGURES).stripTrailingZeros().toPlainString();
    }
}
