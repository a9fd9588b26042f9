package org.ictal.core.connectivity;

import java.util.Arrays;
import org.ictal.core.Arena;

/**
 * The directed transfer function (Kaminski and Blinowska). With H(f) the inverse of I - sum of A(k) exp(-i w k),
 * the flow from j to i is |H(i, j)| over the length of row i of H, so the squares of what flows in sum to one.
 */
final class DirectedTransfer {
    private final Autoregression model;
    private final double[] cosine;
    private final double[] sine;
    /** The matrix to invert, with the identity on its right. */
    private final double[][] real;

    private final double[][] imaginary;
    private final float[][] flows;
    private int rows;

    /** Line n is at n / {@code linesInRate} of the sample rate. */
    DirectedTransfer(int channels, int samples, int order, int linesInRate, Arena arena) {
        model = new Autoregression(channels, samples, order, arena);
        cosine = arena.doubles(linesInRate);
        sine = arena.doubles(linesInRate);
        Arrays.setAll(cosine, line -> StrictMath.cos(2 * Math.PI * line / linesInRate));
        Arrays.setAll(sine, line -> StrictMath.sin(2 * Math.PI * line / linesInRate));
        real = arena.doubles(channels, 2 * channels);
        imaginary = arena.doubles(channels, 2 * channels);
        flows = arena.floats(channels, channels);
    }

    void load(float[][] signal, int rows) {
        this.rows = rows;
        model.fit(signal, rows);
    }

    /** Averages the flows over a band. */
    void select(Bins bins) {
        for (float[] row : flows) {
            Arrays.fill(row, 0);
        }
        for (int line = bins.first(); line < bins.end(); line++) {
            fill(line);
            invert();
            for (int to = 0; to < rows; to++) {
                double inflow = 0;
                for (int from = 0; from < rows; from++) {
                    inflow += square(to, rows + from);
                }
                for (int from = 0; from < rows; from++) {
                    flows[from][to] += (float) (Math.sqrt(square(to, rows + from) / inflow) / bins.count());
                }
            }
        }
    }

    float flow(int from, int to) {
        return flows[from][to];
    }

    private void fill(int line) {
        for (int to = 0; to < rows; to++) {
            Arrays.fill(real[to], 0);
            Arrays.fill(imaginary[to], 0);
            real[to][to] = 1;
            real[to][rows + to] = 1;
            for (int lag = 1; lag <= model.order(); lag++) {
                int turn = line * lag % cosine.length;
                for (int from = 0; from < rows; from++) {
                    real[to][from] -= model.coefficient(lag, from, to) * cosine[turn];
                    imaginary[to][from] += model.coefficient(lag, from, to) * sine[turn];
                }
            }
        }
    }

    /** Gauss-Jordan with pivoting. Rows are left unscaled, since each is divided by its own length afterwards. */
    private void invert() {
        for (int pivot = 0; pivot < rows; pivot++) {
            int largest = pivot;
            for (int row = pivot + 1; row < rows; row++) {
                largest = square(row, pivot) > square(largest, pivot) ? row : largest;
            }
            swap(real, pivot, largest);
            swap(imaginary, pivot, largest);
            for (int row = 0; row < rows; row++) {
                if (row != pivot) {
                    eliminate(row, pivot);
                }
            }
        }
    }

    private void eliminate(int row, int pivot) {
        double[] x = real[row];
        double[] y = imaginary[row];
        double[] pivotX = real[pivot];
        double[] pivotY = imaginary[pivot];
        double ratioX = (x[pivot] * pivotX[pivot] + y[pivot] * pivotY[pivot]) / square(pivot, pivot);
        double ratioY = (y[pivot] * pivotX[pivot] - x[pivot] * pivotY[pivot]) / square(pivot, pivot);
        for (int column = pivot; column < 2 * rows; column++) {
            x[column] -= ratioX * pivotX[column] - ratioY * pivotY[column];
            y[column] -= ratioX * pivotY[column] + ratioY * pivotX[column];
        }
    }

    private double square(int row, int column) {
        return real[row][column] * real[row][column] + imaginary[row][column] * imaginary[row][column];
    }

    private static void swap(double[][] matrix, int first, int second) {
        double[] kept = matrix[first];
        matrix[first] = matrix[second];
        matrix[second] = kept;
    }
}
