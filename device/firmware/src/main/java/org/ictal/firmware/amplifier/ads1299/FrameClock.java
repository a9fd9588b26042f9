package org.ictal.firmware.amplifier.ads1299;

/**
 * Numbers the frames of a chip that has no counter, from the times at which they were found ready.
 *
 * <p>A frame is found some time after its edge and never before, so the edges lie along the earliest of
 * those times. The estimate of the latest edge therefore jumps back to any earlier time, but moves
 * forward only a little with each frame. A read just before an edge cannot be told from one just after
 * it. It is taken for the later frame, and the next read shows whether that was right.
 */
final class FrameClock {
    /** In place of a number, for a frame whose number has been given out already. */
    static final long TAKEN = -1;

    static final double NOMINAL_PERIOD_NS = 1e9 / Ads1299.RATE_HZ;

    /** The oscillator is within 2.5% over temperature. */
    private static final double TOLERANCE = 0.025;
    /** Enough to follow the slowest oscillator before its period has been learnt. */
    private static final double CREEP_NS = 1.5 * TOLERANCE * NOMINAL_PERIOD_NS;
    /** How late the estimate may be, in periods. */
    private static final double DOUBT = 0.25;

    private static final double PERIOD_WEIGHT = 1.0 / 256;

    private double periodNs = NOMINAL_PERIOD_NS;
    private long edgeNs;
    private long number = -1;
    private boolean inDoubt;

    /** Returns the number of the frame that is ready now, or {@link #TAKEN}. */
    long frameReadyAt(long nowNs) {
        if (number < 0) {
            edgeNs = nowNs;
            return ++number;
        }
        long frames = Math.max(inDoubt ? 0 : 1, (long) ((nowNs - edgeNs) / periodNs + DOUBT));
        edgeNs += (long) (frames * periodNs);
        double lateNs = (double) (nowNs - edgeNs);
        inDoubt = (inDoubt || frames > 1) && lateNs < 0;
        if (frames == 1) {
            follow(inDoubt ? Math.max(lateNs, -CREEP_NS) : Math.min(lateNs, CREEP_NS));
        }
        number += frames;
        return frames == 0 ? TAKEN : number;
    }

    private void follow(double correctionNs) {
        edgeNs += (long) correctionNs;
        periodNs += PERIOD_WEIGHT * correctionNs;
        periodNs = Math.max(periodNs, (1 - TOLERANCE) * NOMINAL_PERIOD_NS);
        periodNs = Math.min(periodNs, (1 + TOLERANCE) * NOMINAL_PERIOD_NS);
    }

    /** How long until the next frame can come; zero or less if it is overdue or that is not known. */
    long untilDueNs(long nowNs) {
        return number < 0 || inDoubt ? 0 : edgeNs + (long) periodNs - nowNs;
    }
}
