package org.ictal.firmware.amplifier;

import java.util.concurrent.locks.LockSupport;

/** Time as a driver sees it, so that a test can own it. Steps of the wall clock do not move it. */
public interface MonotonicClock {
    MonotonicClock SYSTEM = new MonotonicClock() {
        /** Shorter than the kernel can sleep. */
        private static final long SPIN_NS = 20_000;

        @Override
        public long nowNs() {
            return System.nanoTime();
        }

        @Override
        public void park(long durationNs) {
            if (durationNs > SPIN_NS) {
                LockSupport.parkNanos(durationNs);
            } else {
                Thread.onSpinWait();
            }
        }
    };

    long nowNs();

    /** Waits at most about this long. Unparking or interrupting the thread ends the wait early. */
    void park(long durationNs);

    /** Waits at least this long, whatever happens. */
    default void sleep(long durationNs) {
        long endNs = nowNs() + durationNs;
        for (long leftNs = durationNs; leftNs > 0; leftNs = endNs - nowNs()) {
            park(leftNs);
        }
    }
}
