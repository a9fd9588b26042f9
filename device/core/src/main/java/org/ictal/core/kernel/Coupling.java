package org.ictal.core.kernel;

/**
 * Class probabilities from the log odds of every pair of classes (Price, Knerr, Personnaz and Dreyfus):
 * p(i) is in proportion to 1 / (1 + the sum over j of the odds of j against i). Two classes give the logistic curve.
 */
public final class Coupling {
    /** Keeps the odds finite. */
    private static final double SUREST_LOG_ODDS = 30;

    private Coupling() {}

    public static int pairs(int classes) {
        return classes * (classes - 1) / 2;
    }

    /** The pairs come in the order (0, 1), (0, 2), ... (1, 2), ..., and positive odds favour the second. */
    public static void couple(double[] logOdds, int classes, float[] probabilities) {
        for (int label = 0; label < classes; label++) {
            probabilities[label] = 1;
        }
        int pair = 0;
        for (int first = 0; first < classes; first++) {
            for (int second = first + 1; second < classes; second++) {
                double odds = StrictMath.exp(Math.max(-SUREST_LOG_ODDS, Math.min(SUREST_LOG_ODDS, logOdds[pair++])));
                probabilities[first] += (float) odds;
                probabilities[second] += (float) (1 / odds);
            }
        }
        float total = 0;
        for (int label = 0; label < classes; label++) {
            probabilities[label] = 1 / probabilities[label];
            total += probabilities[label];
        }
        for (int label = 0; label < classes; label++) {
            probabilities[label] /= total;
        }
    }
}
