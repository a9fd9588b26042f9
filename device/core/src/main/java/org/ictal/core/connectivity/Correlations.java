package org.ictal.core.connectivity;

import org.ictal.core.Arena;
import org.ictal.core.signal.Vectors;

/**
 * Measures made of R(k) = sum of x(t) y(t + k), with each channel centred and scaled so that its own R(0) is 1.
 * Lags run to D, a tenth of the window. The sum over lags is one product with a moving sum of y.
 */
final class Correlations {
    private static final double LAG_SHARE = 0.1;

    private final int samples;
    private final int lags;
    private final float[][] unit;
    /** The sum of the D samples from each instant on; the last entry is zero. */
    private final float[][] ahead;

    Correlations(int channels, int samples, Arena arena) {
        this.samples = samples;
        lags = (int) Math.round(LAG_SHARE * samples);
        unit = arena.floats(channels, samples);
        ahead = arena.floats(channels, samples + 1);
    }

    void load(float[][] signal, int rows) {
        for (int row = 0; row < rows; row++) {
            float[] x = unit[row];
            Samples.centre(signal[row], 0, samples, x);
            float scale = Samples.inverseRoot(Vectors.dot(x, 0, x, 0, samples));
            double sum = 0;
            for (int t = samples - 1; t >= 0; t--) {
                x[t] *= scale;
                sum += x[t] - (t + lags < samples ? (double) x[t + lags] : 0);
                ahead[row][t] = (float) sum;
            }
        }
    }

    float pearson(int from, int to) {
        return Vectors.dot(unit[from], 0, unit[to], 0, samples);
    }

    /** The mean of R(k) for k from 0 to D - 1. */
    float cross(int from, int to) {
        return meanOverLags(from, to, 0);
    }

    /** The mean of R(k) - R(-k) for k from 1 to D. */
    float corrected(int from, int to) {
        return meanOverLags(from, to, 1) - meanOverLags(to, from, 1);
    }

    private float meanOverLags(int leader, int follower, int firstLag) {
        return Vectors.dot(unit[leader], 0, ahead[follower], firstLag, samples) / lags;
    }
}
