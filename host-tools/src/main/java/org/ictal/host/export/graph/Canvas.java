package org.ictal.host.export.graph;

import java.io.IOException;
import java.util.List;

/** What a head plot is drawn on. Lengths are in points from the top left, and colours are 0xRRGGBB. */
interface Canvas {
    record Point(double x, double y) {
        Point plus(double across, double down) {
            return new Point(x + across, y + down);
        }

        Point toward(Point other, double share) {
            return plus(share * (other.x - x), share * (other.y - y));
        }

        double distanceTo(Point other) {
            return Math.hypot(other.x - x, other.y - y);
        }
    }

    record Pen(int colour, double width, double opacity) {}

    /** Text is lowered from its centre by this share of its size. */
    double CENTRE_TO_BASELINE = 0.35;

    /** Straight lines through the points, with round ends. */
    void path(List<Point> points, Pen pen);

    void ellipse(Point centre, double halfWidth, double halfHeight, int fill, Pen outline);

    void text(Point centre, String text, double size, int colour);

    byte[] finish() throws IOException;
}
