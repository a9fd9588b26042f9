package org.ictal.core.learned;

/** One way of turning a covariance into a graph. It allocates nothing, and the result does not depend on gain. */
@FunctionalInterface
public interface GraphLearner {
    /** Symmetric weights of zero or more, in a reused array whose first rows and columns are the channels. */
    double[][] learn(Covariance covariance);
}
