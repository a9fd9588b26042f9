package org.ictal.host.learn;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ictal.core.classifier.InputScaling;
import org.ictal.core.classifier.QuantisedForest;
import org.jspecify.annotations.Nullable;

/**
 * One decision tree (CART), stored as a forest of one. Unlike a forest's trees it owes nothing to chance: every row
 * counts by its weight, and each split is the best by Gini impurity over every input and every int8 threshold.
 */
public record TreeLearner(int deepest, int fewestInLeaf) implements Learner {
    /** Any deeper, and a branch might not fit the 16 bits that the stored form gives its length. */
    public static final int DEEPEST = 11;

    private static final int LEVELS = 1 << Byte.SIZE;

    /** A split must add more than this share to the purity, which rounding alone does not. */
    private static final double LEAST_GAIN = 1e-9;

    @Override
    public Fitted fit(Examples examples, InputScaling scaling, long seed) {
        int[] rows = IntStream.range(0, examples.rows().size())
                .filter(row -> examples.rows().get(row).weight() > 0)
                .toArray();
        TreeNode root = new Growth(examples, scaling).grow(rows, 0);
        return new Fitted(
                new QuantisedForest(examples.width(), examples.classes(), List.of(root.encode())),
                features -> root.leafFor(Steps.of(features, scaling)).shares().clone());
    }

    private record Cut(int input, byte threshold, double purity) {}

    private final class Growth {
        private final byte[][] columns;
        private final int[] labels;
        private final double[] weights;
        private final int classes;

        Growth(Examples examples, InputScaling scaling) {
            columns = examples.quantisedColumns(scaling);
            labels = examples.rows().stream().mapToInt(Example::label).toArray();
            weights = examples.rows().stream().mapToDouble(Example::weight).toArray();
            classes = examples.classes();
        }

        TreeNode grow(int[] rows, int depth) {
            double[] totals = new double[classes];
            for (int row : rows) {
                totals[labels[row]] += weights[row];
            }
            double total = Arrays.stream(totals).sum();
            float[] shares = new float[classes];
            for (int label = 0; label < classes; label++) {
                shares[label] = (float) (totals[label] / total);
            }
            return new TreeNode(shares, depth < deepest ? split(rows, totals, depth) : null);
        }

        private TreeNode.@Nullable Split split(int[] rows, double[] totals, int depth) {
            Cut best = new Cut(-1, (byte) 0, purity(totals) * (1 + LEAST_GAIN));
            for (int input = 0; input < columns.length; input++) {
                best = improve(best, input, rows, totals);
            }
            if (best.input() < 0) {
                return null;
            }
            byte[] column = columns[best.input()];
            byte threshold = best.threshold();
            int[] low =
                    Arrays.stream(rows).filter(row -> column[row] <= threshold).toArray();
            int[] high =
                    Arrays.stream(rows).filter(row -> column[row] > threshold).toArray();
            return new TreeNode.Split(best.input(), threshold, grow(low, depth + 1), grow(high, depth + 1));
        }

        /** Tries a threshold midway between each two neighbouring values of one input. */
        private Cut improve(Cut soFar, int input, int[] rows, double[] totals) {
            int[] counts = new int[LEVELS];
            double[] histogram = new double[LEVELS * classes];
            for (int row : rows) {
                int level = columns[input][row] - Byte.MIN_VALUE;
                counts[level]++;
                histogram[level * classes + labels[row]] += weights[row];
            }
            Cut best = soFar;
            double[] low = new double[classes];
            double[] high = totals.clone();
            int lowRows = 0;
            int levelBelow = 0;
            for (int level = 0; level < LEVELS; level++) {
                if (counts[level] == 0) {
                    continue;
                }
                double purity = purity(low) + purity(high);
                if (Math.min(lowRows, rows.length - lowRows) >= fewestInLeaf && purity > best.purity()) {
                    best = new Cut(input, (byte) ((levelBelow + level - 1) / 2 + Byte.MIN_VALUE), purity);
                }
                for (int label = 0; label < classes; label++) {
                    low[label] += histogram[level * classes + label];
                    high[label] -= histogram[level * classes + label];
                }
                lowRows += counts[level];
                levelBelow = level;
            }
            return best;
        }
    }

    /** A node's weight times one less its Gini impurity. */
    private static double purity(double[] classWeights) {
        double sum = 0;
        double squares = 0;
        for (double weight : classWeights) {
            sum += weight;
            squares += weight * weight;
        }
        return sum > 0 ? squares / sum : 0;
    }
}
