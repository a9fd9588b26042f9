package org.ictal.host.monitor;

import java.io.Closeable;
import java.io.IOException;
import java.util.concurrent.TimeUnit;

/** Something that fills a {@link Feed}, a step at a time. */
public interface Source extends Closeable {
    /** Does what is due, and returns the seconds to rest before the next step. */
    double step() throws IOException;

    /** Steps until the thread is interrupted. */
    default void run() throws IOException {
        try {
            while (!Thread.interrupted()) {
                TimeUnit.MILLISECONDS.sleep(Math.round(step() * TimeUnit.SECONDS.toMillis(1)));
            }
        } catch (InterruptedException stop) {
            // That is how it is told to end.
        }
    }
}
