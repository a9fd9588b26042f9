package org.ictal.core.learned;

import org.ictal.core.Arena;

/** Kalofolias's graph (2016) with the logarithmic barrier on degrees: every channel keeps a neighbour. */
public final class KalofoliasGraph implements GraphLearner {
    private final SmoothGraph graph;

    /** {@code neighbours} is the mean number that a channel is to have. */
    public KalofoliasGraph(int mostChannels, double neighbours, Arena arena) {
        graph = new SmoothGraph(SmoothGraph.Penalty.LOG_DEGREE, mostChannels, neighbours, arena);
    }

    @Override
    public double[][] learn(Covariance covariance) {
        return graph.learn(covariance.matrix(), covariance.channels());
    }
}
