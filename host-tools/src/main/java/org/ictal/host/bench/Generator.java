package org.ictal.host.bench;

import java.io.Closeable;
import java.io.IOException;

/** A signal generator, or a person at one. Closing it switches its output off, and may be repeated. */
public interface Generator extends Closeable {
    String description();

    /** Returns once the output is on. A burst then waits for {@link #trigger}. */
    void play(Stimulus stimulus) throws IOException;

    void trigger() throws IOException;
}
