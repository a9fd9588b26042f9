package org.ictal.core.connectivity;

import java.util.Arrays;
import org.ictal.core.Arena;
import org.ictal.core.signal.Scalp;

/**
 * Draws a graph's edges between the channels' places on the head, nose up, in a square of pixels. A line leaves
 * the size of its weight in ink for each pixel of its length, shared between the four nearest. Ink adds up where
 * lines cross, so a dense graph does not saturate. A directed line grows from nothing to double at its head.
 */
public final class GraphDrawing {
    private static final int DABS_A_PIXEL = 2;

    private final int side;
    private final float[] x;
    private final float[] y;
    private final float[] ink;

    /** The channel furthest from the vertex is set on the border. */
    public GraphDrawing(Scalp scalp, int side, Arena arena) {
        this.side = side;
        x = arena.floats(scalp.sites().size());
        y = arena.floats(x.length);
        ink = arena.floats(side * side);
        double reach = scalp.sites().stream()
                .mapToDouble(site -> Math.max(Math.abs(site.x()), Math.abs(site.y())))
                .reduce(Float.MIN_NORMAL, Math::max);
        for (int channel = 0; channel < x.length; channel++) {
            x[channel] = (float) ((1 + scalp.sites().get(channel).x() / reach) * (side - 1) / 2);
            y[channel] = (float) ((1 - scalp.sites().get(channel).y() / reach) * (side - 1) / 2);
        }
    }

    /** Row by row from the top. The result is reused. */
    public float[] draw(WeightedGraph graph) {
        Arrays.fill(ink, 0);
        for (int from = 0; from < x.length; from++) {
            for (int to = 0; to < x.length; to++) {
                if (graph.isEdge(from, to)) {
                    line(
                            from,
                            to,
                            Math.abs(graph.weight(from, to)),
                            graph.kind().hasArrows());
                }
            }
        }
        return ink;
    }

    private void line(int from, int to, float weight, boolean directed) {
        float across = x[to] - x[from];
        float down = y[to] - y[from];
        float length = (float) Math.sqrt(across * across + down * down);
        int dabs = 1 + (int) (DABS_A_PIXEL * length);
        for (int dab = 0; dab < dabs; dab++) {
            float along = (dab + 0.5f) / dabs;
            dab(x[from] + along * across, y[from] + along * down, weight * length / dabs * (directed ? 2 * along : 1));
        }
    }

    private void dab(float atX, float atY, float amount) {
        int column = Math.min(side - 2, (int) atX);
        int row = Math.min(side - 2, (int) atY);
        float right = atX - column;
        float lower = atY - row;
        int at = row * side + column;
        ink[at] += amount * (1 - right) * (1 - lower);
        ink[at + 1] += amount * right * (1 - lower);
        ink[at + side] += amount * (1 - right) * lower;
        ink[at + side + 1] += amount * right * lower;
    }
}
