package org.ictal.core.graph;

import org.ictal.core.Arena;
import org.ictal.core.signal.Vectors;

/**
 * The space-time weights averaged down to one weight for each pair of channels (eqs. 10 and 11).
 *
 * <p>R(l) is not symmetric for l above 0, and the graph is undirected, so R(l) and its transpose are
 * averaged. With n(k) the sum of b over the instants within L of k, other than k, the lags of eq. 11
 * together come to b(i) . n(j) / 2: one product, however many lags there are.
 */
public final class ChannelGraph {
    private final float[][] weights;
    private final float[] nearby;
    private final float[] within;
    private final float[] across;
    private final long[] edges;
    private int nodes;

    public ChannelGraph(int mostChannels, int mostInstants, Arena arena) {
        weights = arena.floats(mostChannels, mostChannels);
        nearby = arena.floats(mostInstants);
        within = arena.floats(mostChannels);
        across = arena.floats(mostChannels);
        edges = arena.longs(mostChannels);
    }

    public void learn(Magnitudes magnitudes, int lags) {
        nodes = magnitudes.channels();
        int instants = magnitudes.instants();
        float scale = 1f / (instants * (lags + 1));
        for (int j = 0; j < nodes; j++) {
            sumNearby(magnitudes.temporal()[j], instants, lags);
            Vectors.dots(magnitudes.spatial()[j], magnitudes.spatial(), j + 1, 0, instants, within);
            Vectors.dots(nearby, magnitudes.temporal(), j + 1, 0, instants, across);
            for (int i = 0; i <= j; i++) {
                weights[i][j] = scale * (within[i] + across[i] / 2);
                weights[j][i] = weights[i][j];
            }
        }
    }

    private void sumNearby(float[] b, int instants, int lags) {
        double sum = 0;
        for (int k = 0; k < Math.min(lags, instants); k++) {
            sum += b[k];
        }
        for (int k = 0; k < instants; k++) {
            double entering = k + lags < instants ? b[k + lags] : 0;
            double leaving = k > lags ? b[k - lags - 1] : 0;
            sum += entering - leaving;
            nearby[k] = (float) (sum - b[k]);
        }
    }

    /** In squared microvolts. */
    public float weight(int i, int j) {
        return weights[i][j];
    }

    /** The mean over pairs of different channels; for a single channel, its own weight. */
    public float meanWeight() {
        if (nodes == 1) {
            return weights[0][0];
        }
        float sum = 0;
        for (int j = 1; j < nodes; j++) {
            for (int i = 0; i < j; i++) {
                sum += weights[i][j];
            }
        }
        return 2 * sum / (nodes * (nodes - 1));
    }

    /** Bit j of row i is set if their weight is above {@code kappa} (eq. 11). The result is reused. */
    public long[] edgesAbove(float kappa) {
        for (int i = 0; i < nodes; i++) {
            long row = 0;
            for (int j = 0; j < nodes; j++) {
                row |= weights[i][j] > kappa ? 1L << j : 0;
            }
            edges[i] = row;
        }
        return edges;
    }
}
