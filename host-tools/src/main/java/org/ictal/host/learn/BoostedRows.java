package org.ictal.host.learn;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.ictal.core.classifier.InputScaling;

/**
 * Rows under boosting with the logistic loss. Each tree multiplies a row's class probabilities by a small
 * power of its leaf's shares, and a row then counts by the probability still given to wrong classes.
 */
final class BoostedRows {
    /** Keeps a pure leaf from ruling a class out for good. */
    private static final double LEAST_SHARE = 0.02;

    private final byte[][] columns;
    private final int[] labels;
    private final double[] priors;
    private final double[][] probabilities;
    private final double[] weights;

    BoostedRows(Examples examples, InputScaling scaling) {
        columns = examples.quantisedColumns(scaling);
        labels = examples.rows().stream().mapToInt(Example::label).toArray();
        priors = examples.rows().stream()
                .mapToDouble(row -> row.weight() / examples.totalWeight())
                .toArray();
        weights = priors.clone();
        probabilities = new double[labels.length][examples.classes()];
        for (double[] row : probabilities) {
            Arrays.fill(row, 1.0 / row.length);
        }
    }

    /** {@code count} rows in ascending order, by systematic sampling in proportion to their weights. */
    int[] draw(int count, SplittableRandom random) {
        int[] rows = new int[Math.min(count, labels.length)];
        double spacing = Arrays.stream(weights).sum() / rows.length;
        double offset = random.nextDouble();
        double passed = weights[0];
        int row = 0;
        for (int i = 0; i < rows.length; i++) {
            while (passed < (i + offset) * spacing && row < weights.length - 1) {
                passed += weights[++row];
            }
            rows[i] = row;
        }
        return rows;
    }

    /** Adds to each split's column the weighted fall in squared error that the split brings. */
    void credit(TreeNode tree, double[] merits) {
        for (int row = 0; row < labels.length; row++) {
            TreeNode node = tree;
            for (TreeNode.Split split = node.split(); split != null; split = node.split()) {
                TreeNode child = split.child(columns[split.input()][row]);
                double before = 1 - node.shares()[labels[row]];
                double after = 1 - child.shares()[labels[row]];
                merits[split.input()] += weights[row] * (before * before - after * after);
                node = child;
            }
        }
    }

    void boost(TreeNode tree) {
        for (int row = 0; row < labels.length; row++) {
            TreeNode node = tree;
            for (TreeNode.Split split = node.split(); split != null; split = node.split()) {
                node = split.child(columns[split.input()][row]);
            }
            double[] belief = probabilities[row];
            double sum = 0;
            for (int label = 0; label < belief.length; label++) {
                belief[label] *= eighthRoot(Math.max(LEAST_SHARE, node.shares()[label]));
                sum += belief[label];
            }
            for (int label = 0; label < belief.length; label++) {
                belief[label] /= sum;
            }
            weights[row] = priors[row] * (1 - belief[labels[row]]);
        }
    }

    /** A learning rate of one eighth, in operations that round alike everywhere. */
    private static double eighthRoot(double x) {
        return Math.sqrt(Math.sqrt(Math.sqrt(x)));
    }
}
