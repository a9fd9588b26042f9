package org.ictal.firmware;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;

/** Waits on real threads and processes, for as long as a heavily loaded machine may need. */
public final class Patience {
    private static final long LIMIT_NANOS = TimeUnit.MINUTES.toNanos(2);

    private Patience() {}

    public static void await(String what, Callable<Boolean> condition) throws Exception {
        long start = System.nanoTime();
        while (!condition.call()) {
            assertThat(System.nanoTime() - start)
                    .as("nanoseconds spent waiting for " + what)
                    .isLessThan(LIMIT_NANOS);
            Thread.sleep(20);
        }
    }
}
