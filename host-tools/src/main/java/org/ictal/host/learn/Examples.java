package org.ictal.host.learn;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.ictal.core.classifier.InputScaling;

/** A training set. Rows are drawn in proportion to their weights, which is how rare classes are oversampled. */
public final class Examples {
    /** The int8 range spans this many standard deviations either side of the mean. */
    public static final float DEVIATIONS_IN_RANGE = 4;

    private static final double LEAST_DEVIATION = 1e-3;

    private final List<Example> rows;
    private final int classes;
    private final double[] cumulativeWeight;

    public Examples(List<Example> rows, int classes) {
        if (rows.isEmpty()) {
            throw new IllegalArgumentException("a training set needs at least one row");
        }
        this.rows = List.copyOf(rows);
        this.classes = classes;
        cumulativeWeight = new double[rows.size()];
        double sum = 0;
        for (int row = 0; row < cumulativeWeight.length; row++) {
            sum += rows.get(row).weight();
            cumulativeWeight[row] = sum;
        }
    }

    public List<Example> rows() {
        return rows;
    }

    public int classes() {
        return classes;
    }

    public int width() {
        return rows.get(0).values().length;
    }

    public double totalWeight() {
        return cumulativeWeight[cumulativeWeight.length - 1];
    }

    int drawIndex(SplittableRandom random) {
        int found = Arrays.binarySearch(cumulativeWeight, random.nextDouble() * totalWeight());
        return Math.min(rows.size() - 1, found >= 0 ? found + 1 : -found - 1);
    }

    public Example draw(SplittableRandom random) {
        return rows.get(drawIndex(random));
    }

    /** Centres each column on its weighted mean and scales it by its weighted standard deviation. */
    public InputScaling fitScaling() {
        double[] sums = new double[width()];
        double[] squares = new double[width()];
        for (Example row : rows) {
            double share = row.weight() / totalWeight();
            float[] values = row.values();
            for (int column = 0; column < sums.length; column++) {
                sums[column] += share * values[column];
                squares[column] += share * values[column] * values[column];
            }
        }
        float[] centres = new float[width()];
        float[] stepsPerUnit = new float[width()];
        for (int column = 0; column < centres.length; column++) {
            double deviation = Math.sqrt(Math.max(0, squares[column] - sums[column] * sums[column]));
            centres[column] = (float) sums[column];
            stepsPerUnit[column] =
                    (float) (InputScaling.LIMIT / (DEVIATIONS_IN_RANGE * Math.max(LEAST_DEVIATION, deviation)));
        }
        return new InputScaling(centres, stepsPerUnit);
    }

    /** The int8 values, by column and then row. */
    byte[][] quantisedColumns(InputScaling scaling) {
        byte[][] columns = new byte[width()][rows.size()];
        byte[] quantised = new byte[width()];
        for (int row = 0; row < rows.size(); row++) {
            scaling.quantise(rows.get(row).values(), quantised);
            for (int column = 0; column < columns.length; column++) {
                columns[column][row] = quantised[column];
            }
        }
        return columns;
    }
}
