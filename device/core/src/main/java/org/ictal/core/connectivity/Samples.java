package org.ictal.core.connectivity;

import org.ictal.core.signal.Vectors;

/** Steps that several measures begin with. */
final class Samples {
    private Samples() {}

    /** Copies a run, less its mean, to the start of {@code out}. */
    static void centre(float[] samples, int from, int length, float[] out) {
        float mean = Vectors.mean(samples, from, length);
        for (int t = 0; t < length; t++) {
            out[t] = samples[from + t] - mean;
        }
    }

    /** What scales something of this energy to one; zero if it has none. */
    static float inverseRoot(float energy) {
        return energy > Float.MIN_NORMAL ? (float) (1 / Math.sqrt(energy)) : 0;
    }
}
