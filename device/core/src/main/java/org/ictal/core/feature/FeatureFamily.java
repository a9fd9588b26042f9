package org.ictal.core.feature;

import org.ictal.core.signal.Window;

/**
 * A group of measures that share their working. The constructor takes a {@link FamilyContext},
 * declares every measure to it and sizes its buffers. Register a new family in {@link Families}.
 */
interface FeatureFamily {
    /** Fills the wanted slots, and does no work that only unwanted ones need. Allocates nothing. */
    void measure(Window window);

    /** An event begins with the next window, so a family that pools windows forgets the earlier ones. */
    default void beginEvent() {}
}
