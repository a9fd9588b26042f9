package org.ictal.core.learned;

import org.ictal.core.Arena;

/**
 * The graph of Dong, Thanou, Frossard and Vandergheynst (2016). Over Laplacians L of trace n it minimises
 *
 * <pre>|X - Y|^2 + alpha tr(Y' L Y) + beta |L|^2</pre>
 *
 * by turns: L for the signal Y, then Y = H X with H = (I + alpha L)^-1. Only Y's covariance H C H is needed, so a
 * round costs the same however long the signal is. Beta is whatever gives the wanted number of edges.
 */
public final class DongGraph implements GraphLearner {
    private final SmoothGraph graph;
    private final double alpha;
    private final int rounds;
    private final double[][] filter;
    private final double[][] product;
    private final double[][] smoothed;

    /** {@code neighbours} is the mean number that a channel is to have. One round does no smoothing. */
    public DongGraph(int mostChannels, double neighbours, double alpha, int rounds, Arena arena) {
        graph = new SmoothGraph(SmoothGraph.Penalty.SQUARED_DEGREE, mostChannels, neighbours, arena);
        this.alpha = alpha;
        this.rounds = rounds;
        filter = arena.doubles(mostChannels, mostChannels);
        product = arena.doubles(mostChannels, mostChannels);
        smoothed = arena.doubles(mostChannels, mostChannels);
    }

    @Override
    public double[][] learn(Covariance covariance) {
        int nodes = covariance.channels();
        double[][] weights = graph.learn(covariance.matrix(), nodes);
        for (int round = 1; round < rounds; round++) {
            findFilter(weights, nodes);
            multiplyByTranspose(filter, covariance.matrix(), product, nodes);
            multiplyByTranspose(product, filter, smoothed, nodes);
            weights = graph.learn(smoothed, nodes);
        }
        return weights;
    }

    private void findFilter(double[][] weights, int nodes) {
        for (int i = 0; i < nodes; i++) {
            double degree = 0;
            for (int j = 0; j < nodes; j++) {
                filter[i][j] = -alpha * weights[i][j];
                degree += weights[i][j];
            }
            filter[i][i] = 1 + alpha * degree;
        }
        invert(filter, nodes);
    }

    /** Gauss-Jordan in place. The diagonal dominates, so no pivot need be sought. */
    private static void invert(double[][] matrix, int size) {
        for (int pivot = 0; pivot < size; pivot++) {
            double[] pivotRow = matrix[pivot];
            double reciprocal = 1 / pivotRow[pivot];
            pivotRow[pivot] = 1;
            for (int column = 0; column < size; column++) {
                pivotRow[column] *= reciprocal;
            }
            for (int row = 0; row < size; row++) {
                if (row != pivot) {
                    double factor = matrix[row][pivot];
                    matrix[row][pivot] = 0;
                    for (int column = 0; column < size; column++) {
                        matrix[row][column] -= factor * pivotRow[column];
                    }
                }
            }
        }
    }

    private static void multiplyByTranspose(double[][] left, double[][] right, double[][] out, int size) {
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                double sum = 0;
                for (int k = 0; k < size; k++) {
                    sum += left[i][k] * right[j][k];
                }
                out[i][j] = sum;
            }
        }
    }
}
