package org.ictal.firmware.amplifier.ads1299;

/**
 * Numbers the frames of a chip that has no counter, from the times at which they were found ready.
 *
 * <p>A frame is found some time after its edge and never before, so the edges lie along the earliest of
 * those times. The estimate jumps back to any earlier time but moves forward only a little with each
 * frame. It is thus never early, and a late read is never taken for a missed frame. A miss that it
 * overlooks is counted at the next frame.
 */
final class FrameClock {
    static final long NOMINAL_PERIOD_NS = (long) (1e9 / Ads1299.RATE_HZ);

    /** The oscillator is within 2.5% over temperature. */
    private static final double TOLERANCE = 0.025;
    /** Enough to follow the slowest oscillator when the period is taken for the fastest. */
    private static final double CREEP_NS = 2 * TOLERANCE * NOMINAL_PERIOD_NS;

    private static final double PERIOD_WEIGHT = 1.0 / 256;

    private double periodNs = NOMINAL_PERIOD_NS;
    private long edgeNs;
    private long number = -1;

    /** Returns the number of the frame that is ready now. */
    long frameReadyAt(long nowNs) {
        if (number < 0) {
            edgeNs = nowNs;
            return ++number;
        }
        long sinceEdgeNs = nowNs - edgeNs;
        long frames = Math.max(1, (long) (sinceEdgeNs / periodNs));
        long advanceNs = Math.min(sinceEdgeNs, (long) (frames * periodNs + CREEP_NS));
        if (frames == 1) {
            periodNs += PERIOD_WEIGHT * (advanceNs - periodNs);
            periodNs = Math.max(periodNs, (1 - TOLERANCE) * NOMINAL_PERIOD_NS);
            periodNs = Math.min(periodNs, (1 + TOLERANCE) * NOMINAL_PERIOD_NS);
        }
        edgeNs += advanceNs;
        number += frames;
        return number;
    }

    /** How long until the next frame is due; zero or less if it is overdue or there has been none. */
    long untilDueNs(long nowNs) {
        return number < 0 ? 0 : edgeNs + (long) periodNs - nowNs;
    }
}
