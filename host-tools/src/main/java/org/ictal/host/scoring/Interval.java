package org.ictal.host.scoring;

import org.apache.commons.math3.distribution.BetaDistribution;
import org.apache.commons.math3.distribution.GammaDistribution;

/**
 * An exact two-sided 95% confidence interval. Both kinds take events to be independent; seizures of one
 * person are not, so the true uncertainty is larger.
 */
public record Interval(double low, double high) {
    private static final double TAIL = 0.025;
    private static final Interval UNKNOWN = new Interval(Double.NaN, Double.NaN);

    /** Clopper and Pearson's, for a share. */
    public static Interval ofShare(int successes, int trials) {
        if (trials == 0) {
            return UNKNOWN;
        }
        int failures = trials - successes;
        return new Interval(
                successes == 0 ? 0 : new BetaDistribution(successes, failures + 1).inverseCumulativeProbability(TAIL),
                failures == 0
                        ? 1
                        : new BetaDistribution(successes + 1, failures).inverseCumulativeProbability(1 - TAIL));
    }

    /** Garwood's, for a Poisson rate of {@code count} events in {@code exposure}. */
    public static Interval ofRate(int count, double exposure) {
        if (exposure <= 0) {
            return UNKNOWN;
        }
        double low = count == 0 ? 0 : new GammaDistribution(count, 1).inverseCumulativeProbability(TAIL);
        double high = new GammaDistribution(count + 1, 1).inverseCumulativeProbability(1 - TAIL);
        return new Interval(low / exposure, high / exposure);
    }
}
