package org.ictal.host.export.graph;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.ictal.host.export.graph.Canvas.Point;

/** Keeps a head plot's parts from hiding each other. */
final class PlotGeometry {
    private static final int SEPARATING_ROUNDS = 50;
    private static final int PIECES = 24;
    /** How far an arc's control point lies from its chord, as a share of the chord. */
    private static final double BOW = 0.2;

    private static final double ARROW_LENGTH = 11;
    private static final double ARROW_HALF_WIDTH = 4.5;

    private PlotGeometry() {}

    /** Pushes apart the points that are nearer than {@code least}, as crowded bipolar channels are. */
    static List<Point> separated(List<Point> points, double least) {
        List<Point> moved = new ArrayList<>(points);
        for (int round = 0; round < SEPARATING_ROUNDS; round++) {
            for (int i = 0; i < moved.size(); i++) {
                for (int j = 0; j < i; j++) {
                    Point first = moved.get(i);
                    Point second = moved.get(j);
                    double distance = first.distanceTo(second);
                    if (distance < least) {
                        double share = (distance - least) / (2 * distance);
                        moved.set(i, first.toward(second, share));
                        moved.set(j, second.toward(first, share));
                    }
                }
            }
        }
        return moved;
    }

    /**
     * A curve that bows to its right. Channels lie in rows, so a straight edge would seem to join those it passes
     * under, and the two directions of a pair would coincide.
     */
    static List<Point> arc(Point from, Point to) {
        Point control = from.toward(to, 0.5).plus(BOW * (from.y() - to.y()), BOW * (to.x() - from.x()));
        return IntStream.rangeClosed(0, PIECES)
                .mapToDouble(piece -> (double) piece / PIECES)
                .mapToObj(share -> from.toward(control, share).toward(control.toward(to, share), share))
                .toList();
    }

    /** Of the two arcs between the points, the one that bows toward {@code centre}. */
    static List<Point> inwardArc(Point from, Point to, Point centre) {
        List<Point> there = arc(from, to);
        List<Point> back = arc(to, from);
        return there.get(PIECES / 2).distanceTo(centre) <= back.get(PIECES / 2).distanceTo(centre) ? there : back;
    }

    /** The two barbs of an arrow on an arc, with its tip about {@code gap} before the end. */
    static List<Point> arrowHead(List<Point> arc, double gap) {
        Point end = arc.get(PIECES);
        int outside = PIECES - 1;
        while (outside > 0 && arc.get(outside).distanceTo(end) < gap + ARROW_LENGTH) {
            outside--;
        }
        Point behind = arc.get(outside);
        double x = (behind.x() - end.x()) / behind.distanceTo(end);
        double y = (behind.y() - end.y()) / behind.distanceTo(end);
        Point tip = end.plus(gap * x, gap * y);
        Point base = tip.plus(ARROW_LENGTH * x, ARROW_LENGTH * y);
        return List.of(
                base.plus(-ARROW_HALF_WIDTH * y, ARROW_HALF_WIDTH * x),
                tip,
                base.plus(ARROW_HALF_WIDTH * y, -ARROW_HALF_WIDTH * x));
    }
}
