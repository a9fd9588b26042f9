package org.ictal.host.learn;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.ictal.core.classifier.InputScaling;
import org.ictal.core.signal.Vectors;

/**
 * Chooses columns by what they do for rows that had no part in the fitting.
 *
 * <p>Small forests are grown on one set of rows, and another set is passed down them. Each split is
 * credited to its column with the fall in that second set's squared error. A column that only tells the
 * fitted rows apart earns nothing or less. Columns are then taken by merit, discounted by how well one
 * already taken predicts them, so that near-copies do not crowd out the rest.
 */
public final class FeatureRanking {
    private static final int ROWS_A_TREE = 1000;
    private static final int DEEPEST = 6;
    private static final int FEWEST_IN_LEAF = 5;
    private static final int ROWS_FOR_CORRELATION = 1500;
    /** Orders the columns that earned nothing by how little they resemble those taken. */
    private static final double LEAST_MERIT = 1e-12;

    private FeatureRanking() {}

    /** Each column's merit on {@code validation}, from trees grown on {@code fitting}. */
    public static double[] merits(Examples fitting, Examples validation, int trees, long seed) {
        InputScaling scaling = fitting.fitScaling();
        TreeGrower grower = new TreeGrower(fitting, scaling, DEEPEST, FEWEST_IN_LEAF);
        List<TreeNode> forest = Arrays.stream(
                        new SplittableRandom(seed).longs(trees).toArray())
                .parallel()
                .mapToObj(treeSeed -> grower.grow(ROWS_A_TREE, treeSeed))
                .toList();
        double[] merits = new double[fitting.width()];
        byte[] inputs = new byte[merits.length];
        for (Example row : validation.rows()) {
            scaling.quantise(row.values(), inputs);
            for (TreeNode tree : forest) {
                credit(tree, inputs, row.label(), row.weight() / validation.totalWeight(), merits);
            }
        }
        return merits;
    }

    private static void credit(TreeNode tree, byte[] inputs, int label, double weight, double[] merits) {
        TreeNode node = tree;
        for (TreeNode.Split split = node.split(); split != null; split = node.split()) {
            TreeNode child = split.child(inputs[split.input()]);
            double before = 1 - node.shares()[label];
            double after = 1 - child.shares()[label];
            merits[split.input()] += weight * (before * before - after * after);
            node = child;
        }
    }

    /** The best {@code count} columns, best first. */
    public static List<Integer> choose(double[] merits, Examples examples, int count, long seed) {
        float[][] columns = unitColumns(examples, new SplittableRandom(seed));
        double[] novelty = new double[merits.length];
        Arrays.fill(novelty, 1);
        List<Integer> chosen = new ArrayList<>();
        while (chosen.size() < Math.min(count, merits.length)) {
            int best = -1;
            double bestWorth = -1;
            for (int column = 0; column < merits.length; column++) {
                double worth = Math.max(LEAST_MERIT, merits[column]) * novelty[column];
                if (worth > bestWorth && !chosen.contains(column)) {
                    best = column;
                    bestWorth = worth;
                }
            }
            chosen.add(best);
            for (int column = 0; column < merits.length; column++) {
                double correlation = Vectors.dot(columns[best], 0, columns[column], 0, ROWS_FOR_CORRELATION);
                novelty[column] = Math.min(novelty[column], Math.max(0, 1 - correlation * correlation));
            }
        }
        return chosen;
    }

    /** A sample of each column, centred and of length one, so that a dot product is a correlation. */
    private static float[][] unitColumns(Examples examples, SplittableRandom random) {
        float[][] columns = new float[examples.width()][ROWS_FOR_CORRELATION];
        for (int row = 0; row < ROWS_FOR_CORRELATION; row++) {
            float[] values = examples.draw(random).values();
            for (int column = 0; column < columns.length; column++) {
                columns[column][row] = values[column];
            }
        }
        for (float[] column : columns) {
            float mean = Vectors.mean(column, 0, column.length);
            for (int row = 0; row < column.length; row++) {
                column[row] -= mean;
            }
            float length = (float) Math.sqrt(Vectors.dot(column, 0, column, 0, column.length));
            for (int row = 0; row < column.length && length > 0; row++) {
                column[row] /= length;
            }
        }
        return columns;
    }
}
