package org.ictal.firmware.system;

import java.time.Instant;

/** Time, so that tests can own it. Every delay is measured on the monotonic clock. */
public interface Clock {
    Clock SYSTEM = new Clock() {
        private final long originNanos = System.nanoTime();

        @Override
        public double seconds() {
            return (System.nanoTime() - originNanos) / 1e9;
        }

        @Override
        public Instant now() {
            return Instant.now();
        }
    };

    /** Monotonic seconds since the program started. */
    double seconds();

    /** The date, for labels only. A Pi has no clock of its own, so this steps when it finds a network. */
    Instant now();
}
