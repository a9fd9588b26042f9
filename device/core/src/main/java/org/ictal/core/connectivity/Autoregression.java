package org.ictal.core.connectivity;

import org.ictal.core.Arena;

/**
 * Fits x(t) = sum over k of A(k) x(t - k) + noise by the Yule-Walker equations, solved by Cholesky's method.
 * Averaged or chained channels are linearly dependent, so a little white noise is added to the covariance.
 */
final class Autoregression {
    /** As a share of the mean variance. */
    private static final double RIDGE = 1e-3;

    private final int order;
    private final double[][] centred;
    /** C(k)[i][j] = sum of x_i(t) x_j(t - k), at [i][k x rows + j]. */
    private final double[][] covariances;

    private final double[][] factor;
    private final double[][] coefficients;
    private int rows;

    Autoregression(int channels, int samples, int order, Arena arena) {
        this.order = order;
        centred = arena.doubles(channels, samples);
        covariances = arena.doubles(channels, (order + 1) * channels);
        factor = arena.doubles(order * channels, order * channels);
        coefficients = arena.doubles(channels, order * channels);
    }

    int order() {
        return order;
    }

    /** The weight of channel {@code from}, {@code lag} samples ago, in channel {@code to}. */
    double coefficient(int lag, int from, int to) {
        return coefficients[to][(lag - 1) * rows + from];
    }

    void fit(float[][] signal, int rows) {
        this.rows = rows;
        for (int row = 0; row < rows; row++) {
            centre(signal[row], centred[row]);
        }
        findCovariances();
        factorise();
        for (int row = 0; row < rows; row++) {
            System.arraycopy(covariances[row], rows, coefficients[row], 0, order * rows);
            solve(coefficients[row]);
        }
    }

    private static void centre(float[] samples, double[] out) {
        double sum = 0;
        for (int t = 0; t < out.length; t++) {
            sum += samples[t];
        }
        for (int t = 0; t < out.length; t++) {
            out[t] = samples[t] - sum / out.length;
        }
    }

    private void findCovariances() {
        double trace = 0;
        for (int i = 0; i < rows; i++) {
            for (int lag = 0; lag <= order; lag++) {
                for (int j = 0; j < rows; j++) {
                    covariances[i][lag * rows + j] = dot(centred[i], lag, centred[j], centred[j].length - lag);
                }
            }
            trace += covariances[i][i];
        }
        for (int i = 0; i < rows; i++) {
            covariances[i][i] += RIDGE * trace / rows + Float.MIN_NORMAL;
        }
    }

    /** The lower factor of the block Toeplitz matrix whose block (a, b), for a at least b, is C(a - b)'. */
    private void factorise() {
        for (int p = 0; p < order * rows; p++) {
            for (int q = 0; q <= p; q++) {
                double entry = covariances[q % rows][(p / rows - q / rows) * rows + p % rows];
                double rest = entry - dot(factor[p], 0, factor[q], q);
                factor[p][q] = p == q ? Math.sqrt(rest) : rest / factor[q][q];
            }
        }
    }

    private void solve(double[] x) {
        int size = order * rows;
        for (int p = 0; p < size; p++) {
            x[p] = (x[p] - dot(factor[p], 0, x, p)) / factor[p][p];
        }
        for (int p = size - 1; p >= 0; p--) {
            x[p] /= factor[p][p];
            for (int q = 0; q < p; q++) {
                x[q] -= factor[p][q] * x[p];
            }
        }
    }

    private static double dot(double[] left, int leftFrom, double[] right, int length) {
        double sum = 0;
        for (int i = 0; i < length; i++) {
            sum += left[leftFrom + i] * right[i];
        }
        return sum;
    }
}
