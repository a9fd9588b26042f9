package org.ictal.host.svm;

import java.util.Arrays;

/** The class of each row of a Gram matrix, and what a mistake on one row of each class counts for. */
public final class Classes {
    private final int[] labels;
    private final double[] weights;

    Classes(int[] labels, double[] weights) {
        this.labels = labels.clone();
        this.weights = weights.clone();
    }

    /** Every row counts the same. */
    public static Classes unweighted(int[] labels, int count) {
        double[] weights = new double[count];
        Arrays.fill(weights, 1);
        return new Classes(labels, weights);
    }

    int count() {
        return weights.length;
    }

    int of(int row) {
        return labels[row];
    }

    double weight(int label) {
        return weights[label];
    }
}
