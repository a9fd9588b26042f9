package org.ictal.core.feature;

import java.util.Arrays;
import java.util.List;
import org.ictal.core.graph.SymmetricEigenvalues;
import org.ictal.core.signal.Vectors;
import org.ictal.core.signal.Window;

/**
 * Half of {@link KaggleFamily}'s correlations. Each column is standardised across the channels; the
 * measures are the upper triangle of the rows' correlation matrix, and the sizes of its eigenvalues,
 * smallest first. A bad channel correlates with nothing and adds an eigenvalue of zero.
 */
final class ChannelCorrelation {
    private final Slot[][] pairSlots;
    private final Slot[] eigenvalueSlots;
    private final boolean wanted;
    private final boolean needsEigenvalues;
    private final float[][] standardised;
    private final double[][] matrix;
    private final double[] eigenvalues;
    private final SymmetricEigenvalues solver;

    ChannelCorrelation(FamilyContext context, String prefix, List<String> names, int columns) {
        int channels = names.size();
        int band = context.frontEnd().unfiltered();
        int declaredBefore = context.declared();
        // Row b holds the pairs (a, b) for every a below b.
        pairSlots = new Slot[channels][];
        Arrays.setAll(pairSlots, Slot[]::new);
        for (int a = 0; a < channels; a++) {
            for (int b = a + 1; b < channels; b++) {
                pairSlots[b][a] = context.forHead(prefix + names.get(a) + "~" + names.get(b), band);
            }
        }
        eigenvalueSlots = new Slot[channels];
        Arrays.setAll(eigenvalueSlots, rank -> context.forHead(prefix + "eigenvalue-" + (rank + 1), band));
        wanted = context.declared() > declaredBefore;
        needsEigenvalues = Slot.anyWanted(eigenvalueSlots);

        standardised = context.arena().floats(channels, columns);
        matrix = context.arena().doubles(channels, channels);
        eigenvalues = context.arena().doubles(channels);
        solver = new SymmetricEigenvalues(channels, context.arena());
    }

    /** {@code values} has a row for each of the window's. */
    void measure(Window window, float[][] values) {
        if (!wanted) {
            return;
        }
        int rows = window.rows();
        standardiseColumns(values, rows);
        correlate(rows);
        for (Slot[] pairs : pairSlots) {
            for (Slot pair : pairs) {
                pair.set(0);
            }
        }
        for (int b = 0; b < rows; b++) {
            for (int a = 0; a < b; a++) {
                pairSlots[window.channel(b)][window.channel(a)].set((float) matrix[a][b]);
            }
        }
        if (needsEigenvalues) {
            reportEigenvalues(rows);
        }
    }

    private void standardiseColumns(float[][] values, int rows) {
        for (int column = 0; column < standardised[0].length; column++) {
            double mean = 0;
            for (int row = 0; row < rows; row++) {
                mean += values[row][column];
            }
            mean /= rows;
            double squares = 0;
            for (int row = 0; row < rows; row++) {
                squares += (values[row][column] - mean) * (values[row][column] - mean);
            }
            double scale = squares > 0 ? Math.sqrt(rows / squares) : 0;
            for (int row = 0; row < rows; row++) {
                standardised[row][column] = (float) ((values[row][column] - mean) * scale);
            }
        }
    }

    /** A row that does not vary correlates with no other. */
    private void correlate(int rows) {
        for (int b = 0; b < rows; b++) {
            float[] row = standardised[b];
            float mean = Vectors.mean(row, 0, row.length);
            for (int column = 0; column < row.length; column++) {
                row[column] -= mean;
            }
            float length = (float) Math.sqrt(Vectors.dot(row, 0, row, 0, row.length));
            for (int column = 0; column < row.length && length > 0; column++) {
                row[column] /= length;
            }
            matrix[b][b] = 1;
            for (int a = 0; a < b; a++) {
                matrix[a][b] = Vectors.dot(standardised[a], 0, row, 0, row.length);
                matrix[b][a] = matrix[a][b];
            }
        }
    }

    /** Each is put at its rank, since the library's sort may allocate. */
    private void reportEigenvalues(int rows) {
        Arrays.fill(eigenvalues, 0);
        solver.find(matrix, rows, eigenvalues);
        for (int i = 0; i < eigenvalues.length; i++) {
            double size = Math.abs(eigenvalues[i]);
            int rank = 0;
            for (int j = 0; j < eigenvalues.length; j++) {
                double other = Math.abs(eigenvalues[j]);
                rank += other < size || (other == size && j < i) ? 1 : 0;
            }
            eigenvalueSlots[rank].set((float) size);
        }
    }
}
