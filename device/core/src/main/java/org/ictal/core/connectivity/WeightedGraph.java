package org.ictal.core.connectivity;

import java.util.Arrays;
import org.ictal.core.Arena;
import org.ictal.core.signal.Window;

/**
 * Weights between a montage's channels, and the edges that a threshold leaves. The weight's size counts, so a
 * strong negative correlation is an edge. An absent channel has weights of zero and is not counted. Reused.
 */
public final class WeightedGraph {
    public enum Kind {
        UNDIRECTED,
        /** Each direction has its own weight. */
        DIRECTED,
        /** w(i, j) = -w(j, i), and the edge runs from the channel that leads, whose weight is positive. */
        LEADING,
        /** Undirected: the channels with the highest values are joined, and each value is on the diagonal. */
        CLIQUE;

        public boolean hasArrows() {
            return this == DIRECTED || this == LEADING;
        }

        /** Whether a cell of the matrix says something that no other cell does. */
        public boolean hasOwnValue(int from, int to) {
            return this == CLIQUE ? from == to : this == DIRECTED ? from != to : from < to;
        }

        /** What stands between two channels in the name of a weight. */
        public String joint() {
            return hasArrows() ? ">" : "~";
        }
    }

    private final float[][] weights;
    private Kind kind = Kind.UNDIRECTED;
    private long present;
    private float threshold;

    public WeightedGraph(int channels, Arena arena) {
        weights = arena.floats(channels, channels);
    }

    /** Starts again with no weights. Bit n of {@code present} is set if channel n is. */
    public void reset(Kind kind, long present, float threshold) {
        this.kind = kind;
        this.present = present;
        this.threshold = threshold;
        for (float[] row : weights) {
            Arrays.fill(row, 0);
        }
    }

    /** Starts again with a window's good channels. */
    public void reset(Kind kind, Window window, float threshold) {
        long good = 0;
        for (int row = 0; row < window.rows(); row++) {
            good |= 1L << window.channel(row);
        }
        reset(kind, good, threshold);
    }

    /** Sets one direction. A weight that is undefined, as a flat channel's correlation is, becomes zero. */
    public void set(int from, int to, float weight) {
        weights[from][to] = Float.isFinite(weight) ? weight : 0;
    }

    public void setThreshold(float threshold) {
        this.threshold = threshold;
    }

    public int channels() {
        return weights.length;
    }

    public Kind kind() {
        return kind;
    }

    public float threshold() {
        return threshold;
    }

    public boolean isPresent(int channel) {
        return (present & 1L << channel) != 0;
    }

    public float weight(int from, int to) {
        return weights[from][to];
    }

    /** Whether an edge could be listed under these ends. An undirected one is listed once, from the lower. */
    public boolean isLink(int from, int to) {
        return from != to
                && isPresent(from)
                && isPresent(to)
                && switch (kind) {
                    case UNDIRECTED, CLIQUE -> from < to;
                    case DIRECTED -> true;
                    case LEADING -> weights[from][to] > 0;
                };
    }

    public boolean isEdge(int from, int to) {
        return Math.abs(weights[from][to]) > threshold && isLink(from, to);
    }

    /** Degree strength: the sum of the sizes of a channel's edges, in and out. */
    public float strength(int channel) {
        float sum = 0;
        for (int other = 0; other < weights.length; other++) {
            sum += isEdge(channel, other) ? Math.abs(weights[channel][other]) : 0;
            sum += isEdge(other, channel) ? Math.abs(weights[other][channel]) : 0;
        }
        return sum;
    }

    /** The edges as a share of those there could be. */
    public float density() {
        int edges = 0;
        for (int from = 0; from < weights.length; from++) {
            for (int to = 0; to < weights.length; to++) {
                edges += isEdge(from, to) ? 1 : 0;
            }
        }
        return edges * (kind == Kind.DIRECTED ? 1f : 2f) / orderedPairs();
    }

    /** The mean size of the weights between different channels, whatever the threshold. */
    public float meanWeight() {
        float sum = 0;
        for (int from = 0; from < weights.length; from++) {
            for (int to = 0; to < weights.length; to++) {
                sum += from == to ? 0 : Math.abs(weights[from][to]);
            }
        }
        return sum / orderedPairs();
    }

    private int orderedPairs() {
        int nodes = Long.bitCount(present);
        return Math.max(1, nodes * (nodes - 1));
    }
}
