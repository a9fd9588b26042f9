package org.ictal.core.learned;

import org.ictal.core.Arena;

/** The covariance itself, with negative entries set to zero, over the largest variance. The diagonal is kept. */
public final class CovarianceGraph implements GraphLearner {
    private final double[][] weights;

    public CovarianceGraph(int mostChannels, Arena arena) {
        weights = arena.doubles(mostChannels, mostChannels);
    }

    @Override
    public double[][] learn(Covariance covariance) {
        double[][] matrix = covariance.matrix();
        int nodes = covariance.channels();
        double largest = 0;
        for (int i = 0; i < nodes; i++) {
            largest = Math.max(largest, matrix[i][i]);
        }
        for (int i = 0; i < nodes; i++) {
            for (int j = 0; j < nodes; j++) {
                weights[i][j] = largest > 0 ? Math.max(0, matrix[i][j]) / largest : 0;
            }
        }
        return weights;
    }
}
