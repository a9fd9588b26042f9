package org.ictal.core.connectivity;

import java.util.Arrays;

/** Shannon's entropy, in nats. */
final class Entropy {
    private Entropy() {}

    /** Of the distribution that is in proportion to a run of amounts. */
    static double ofShares(float[] amounts, int from, int end) {
        double total = 0;
        for (int i = from; i < end; i++) {
            total += amounts[i];
        }
        double entropy = 0;
        for (int i = from; i < end; i++) {
            entropy -= amounts[i] > 0 ? amounts[i] / total * StrictMath.log(amounts[i] / total) : 0;
        }
        return entropy;
    }

    /** Of a histogram in {@code counts} whose equal bins span the samples, so the gain does not matter. */
    static float ofAmplitudes(float[] samples, float[] counts) {
        float least = Float.POSITIVE_INFINITY;
        float most = Float.NEGATIVE_INFINITY;
        for (float sample : samples) {
            least = Math.min(least, sample);
            most = Math.max(most, sample);
        }
        double binsPerUnit = most > least ? counts.length / ((double) most - least) : 0;
        Arrays.fill(counts, 0);
        for (float sample : samples) {
            counts[Math.min(counts.length - 1, (int) (((double) sample - least) * binsPerUnit))]++;
        }
        return (float) ofShares(counts, 0, counts.length);
    }
}
