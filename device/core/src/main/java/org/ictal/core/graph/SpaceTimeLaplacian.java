package org.ictal.core.graph;

import java.util.Arrays;
import org.ictal.core.Arena;

/**
 * The Laplacian D - W of the graph with a vertex for each channel and instant (eq. 2), as an operator.
 * Vertex (i, k) is element i T + k. Every block of W has rank one, so
 *
 * <pre>(W x)(i,k) = a(i,k) sum_j a(j,k) x(j,k) + b(i,k) sum_{0 &lt; |m-k| &lt;= L} sum_j b(j,m) x(j,m)</pre>
 *
 * costs O(S T) in place of O(S^2 T L). Self-loops cancel between D and W.
 */
public final class SpaceTimeLaplacian {
    private final int instants;
    private final int lags;
    private final double[] spatial;
    private final double[] temporal;
    private final double[] degree;
    private final double[] withinInstant;
    private final double[] acrossInstants;
    private final double[] runningSum;
    private int vertices;
    private double trace;
    private double largestDiagonal;

    public SpaceTimeLaplacian(int mostChannels, int instants, int lags, Arena arena) {
        this.instants = instants;
        this.lags = lags;
        spatial = arena.doubles(mostChannels * instants);
        temporal = arena.doubles(mostChannels * instants);
        degree = arena.doubles(mostChannels * instants);
        withinInstant = arena.doubles(instants);
        acrossInstants = arena.doubles(instants);
        runningSum = arena.doubles(instants + 1);
    }

    public void learn(Magnitudes magnitudes) {
        vertices = magnitudes.channels() * instants;
        for (int i = 0; i < magnitudes.channels(); i++) {
            for (int k = 0; k < instants; k++) {
                spatial[i * instants + k] = magnitudes.spatial()[i][k];
                temporal[i * instants + k] = magnitudes.temporal()[i][k];
            }
        }
        Arrays.fill(degree, 1);
        project(degree);
        trace = 0;
        largestDiagonal = 0;
        for (int row = 0; row < vertices; row += instants) {
            for (int k = 0; k < instants; k++) {
                int v = row + k;
                degree[v] = spatial[v] * withinInstant[k] + temporal[v] * acrossInstants[k];
                double diagonal = degree[v] - spatial[v] * spatial[v];
                trace += diagonal;
                largestDiagonal = Math.max(largestDiagonal, diagonal);
            }
        }
    }

    /** Sets {@code out} to L x. They must be different arrays. */
    public void multiply(double[] x, double[] out) {
        project(x);
        for (int row = 0; row < vertices; row += instants) {
            for (int k = 0; k < instants; k++) {
                int v = row + k;
                out[v] = degree[v] * x[v] - spatial[v] * withinInstant[k] - temporal[v] * acrossInstants[k];
            }
        }
    }

    /** The two sums of the formula above, for every instant. */
    private void project(double[] x) {
        for (int k = 0; k < instants; k++) {
            double within = 0;
            double across = 0;
            for (int v = k; v < vertices; v += instants) {
                within += spatial[v] * x[v];
                across += temporal[v] * x[v];
            }
            withinInstant[k] = within;
            runningSum[k + 1] = runningSum[k] + across;
        }
        for (int k = 0; k < instants; k++) {
            double before = runningSum[k] - runningSum[Math.max(0, k - lags)];
            double after = runningSum[Math.min(instants, k + lags + 1)] - runningSum[k + 1];
            acrossInstants[k] = before + after;
        }
    }

    public int vertices() {
        return vertices;
    }

    /** Exact: the trace over the number of vertices. */
    public double meanEigenvalue() {
        return trace / vertices;
    }

    /** Gershgorin's bound, at most twice the largest eigenvalue. */
    public double eigenvalueBound() {
        return 2 * largestDiagonal;
    }

    /** The dot product of two signals on this graph. */
    public double dot(double[] x, double[] y) {
        double sum = 0;
        for (int v = 0; v < vertices; v++) {
            sum += x[v] * y[v];
        }
        return sum;
    }
}
