package org.ictal.host.learn;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.ictal.core.classifier.InputScaling;
import org.ictal.core.signal.Vectors;

/**
 * Chooses columns by what they do for rows that had no part in the fitting.
 *
 * <p>Small trees are boosted on one set of rows, and another set is passed down them. Each split is
 * credited to its column with the fall in that second set's squared error, so a column that only tells the
 * fitted rows apart earns nothing or less. Boosting turns to the rows that are still wrong, which brings
 * out the columns that veto a look-alike. Columns are then taken by merit, discounted by the share of
 * their variance that those already taken explain, so that near-copies do not crowd out the rest.
 */
public final class FeatureRanking {
    private static final int ROWS_A_TREE = 1000;
    private static final int DEEPEST = 4;
    private static final int FEWEST_IN_LEAF = 10;
    private static final int ROWS_FOR_CORRELATION = 1500;
    /** Orders the columns that earned nothing by how little they resemble those taken. */
    private static final double LEAST_MERIT = 1e-12;

    private static final float NOTHING_LEFT = 1e-6f;

    private FeatureRanking() {}

    /** Each column's merit on {@code validation}, from trees grown on {@code fitting}. */
    public static double[] merits(Examples fitting, Examples validation, int trees, long seed) {
        InputScaling scaling = fitting.fitScaling();
        TreeGrower grower = new TreeGrower(fitting, scaling, DEEPEST, FEWEST_IN_LEAF);
        BoostedRows taught = new BoostedRows(fitting, scaling);
        BoostedRows judged = new BoostedRows(validation, scaling);
        SplittableRandom random = new SplittableRandom(seed);
        double[] merits = new double[fitting.width()];
        for (int round = 0; round < trees; round++) {
            TreeNode tree = grower.grow(taught.draw(ROWS_A_TREE, random), random);
            judged.credit(tree, merits);
            taught.boost(tree);
            judged.boost(tree);
        }
        return merits;
    }

    /** Up to {@code count} columns, best first, such that {@code affordable} accepts the list at every step. */
    public static List<Integer> choose(
            double[] merits, Examples examples, int count, Predicate<List<Integer>> affordable, long seed) {
        float[][] unexplained = unitColumns(examples, new SplittableRandom(seed));
        double[] worth =
                Arrays.stream(merits).map(merit -> Math.max(LEAST_MERIT, merit)).toArray();
        boolean[] closed = new boolean[merits.length];
        List<Integer> chosen = new ArrayList<>();
        for (int left = merits.length; left > 0 && chosen.size() < count; left--) {
            int best = -1;
            for (int column = 0; column < merits.length; column++) {
                best = !closed[column] && (best < 0 || worth[column] > worth[best]) ? column : best;
            }
            closed[best] = true;
            if (affordable.test(Stream.concat(chosen.stream(), Stream.of(best)).toList())) {
                chosen.add(best);
                explainAway(unexplained[best].clone(), unexplained);
                Arrays.setAll(worth, column -> Math.max(LEAST_MERIT, merits[column]) * square(unexplained[column]));
            }
        }
        return chosen;
    }

    /** One step of Gram and Schmidt: takes a direction out of every column. */
    private static void explainAway(float[] direction, float[][] columns) {
        float length = square(direction);
        if (length < NOTHING_LEFT) {
            return;
        }
        for (float[] column : columns) {
            float share = Vectors.dot(direction, 0, column, 0, column.length) / length;
            for (int row = 0; row < column.length; row++) {
                column[row] -= share * direction[row];
            }
        }
    }

    private static float square(float[] column) {
        return Vectors.dot(column, 0, column, 0, column.length);
    }

    /** A sample of each column, centred and of length one. */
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
            float length = (float) Math.sqrt(square(column));
            for (int row = 0; row < column.length && length > 0; row++) {
                column[row] /= length;
            }
        }
        return columns;
    }
}
