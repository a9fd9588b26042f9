package org.ictal.core.connectivity;

import org.ictal.core.Arena;
import org.ictal.core.signal.Vectors;

/**
 * Measures of the difference in Hilbert phase. Phases are kept as points on the unit circle, so no angle is ever
 * taken or wrapped. A tenth of the window is left out at each end, where the transform is unsound.
 */
final class Phases {
    private static final int ENDS_DIVISOR = 10;
    /** Below this, the sine of a phase difference is rounding and has no sign. */
    private static final float ROUNDING = 1e-4f;

    private final Fourier fourier;
    private final int samples;
    private final int skipped;
    private final int kept;
    private final float[][] cosine;
    private final float[][] sine;

    Phases(int channels, int samples, Arena arena) {
        this.samples = samples;
        fourier = new Fourier(samples, arena);
        skipped = samples / ENDS_DIVISOR;
        kept = samples - 2 * skipped;
        cosine = arena.floats(channels, kept);
        sine = arena.floats(channels, kept);
    }

    void load(float[][] signal, int rows) {
        for (int row = 0; row < rows; row++) {
            makeAnalytic(signal[row]);
            for (int t = 0; t < kept; t++) {
                float x = fourier.real[skipped + t];
                float y = fourier.imaginary[skipped + t];
                float scale = Samples.inverseRoot(x * x + y * y);
                cosine[row][t] = scale * x;
                sine[row][t] = scale * y;
            }
        }
    }

    /** Drops the negative frequencies. The line at half the rate belongs to both sides. */
    private void makeAnalytic(float[] signal) {
        fourier.clear();
        Samples.centre(signal, 0, samples, fourier.real);
        fourier.forward();
        int half = fourier.real.length / 2;
        fourier.real[half] /= 2;
        for (int line = half + 1; line < 2 * half; line++) {
            fourier.real[line] = 0;
            fourier.imaginary[line] = 0;
        }
        fourier.backward();
    }

    /** |mean of exp(i difference)|. */
    float lockingValue(int from, int to) {
        float x = product(cosine[from], cosine[to]) + product(sine[from], sine[to]);
        float y = product(sine[from], cosine[to]) - product(cosine[from], sine[to]);
        return (float) Math.sqrt(x * x + y * y) / kept;
    }

    /** |mean of sign(sin difference)|, so that neither a copy nor an inverted copy counts as lagging. */
    float lagIndex(int from, int to) {
        int sum = 0;
        for (int t = 0; t < kept; t++) {
            float difference = sine[from][t] * cosine[to][t] - cosine[from][t] * sine[to][t];
            sum += (difference > ROUNDING ? 1 : 0) - (difference < -ROUNDING ? 1 : 0);
        }
        return (float) Math.abs(sum) / kept;
    }

    private float product(float[] left, float[] right) {
        return Vectors.dot(left, 0, right, 0, kept);
    }
}
