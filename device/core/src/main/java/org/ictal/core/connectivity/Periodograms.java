package org.ictal.core.connectivity;

import org.ictal.core.Arena;
import org.ictal.core.signal.PowerSpectrum;

/** Measures of each channel's spectrum over the whole window. */
final class Periodograms {
    private final PowerSpectrum spectrum;
    private final float[] centred;
    private final float[][] lines;

    Periodograms(int channels, int samples, Arena arena) {
        spectrum = new PowerSpectrum(samples, arena);
        centred = arena.floats(samples);
        lines = arena.floats(channels, spectrum.bins());
    }

    void load(float[][] signal, int rows) {
        for (int row = 0; row < rows; row++) {
            Samples.centre(signal[row], 0, centred.length, centred);
            System.arraycopy(spectrum.of(centred), 0, lines[row], 0, spectrum.bins());
        }
    }

    /** In squared microvolts. */
    float power(int row, Bins bins) {
        float sum = 0;
        for (int line = bins.first(); line < bins.end(); line++) {
            sum += lines[row][line];
        }
        return sum;
    }

    /** From 0 for one line to 1 for a flat band. */
    float entropy(int row, Bins bins) {
        return bins.count() < 2
                ? 0
                : (float) (Entropy.ofShares(lines[row], bins.first(), bins.end()) / StrictMath.log(bins.count()));
    }
}
