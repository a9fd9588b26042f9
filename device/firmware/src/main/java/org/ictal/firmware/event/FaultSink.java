package org.ictal.firmware.event;

import org.jspecify.annotations.Nullable;

/** Where a part says how it is. It may repeat itself: only changes are passed on. Never blocks. */
@FunctionalInterface
public interface FaultSink {
    /** Raises the fault with a sentence that names cause and remedy, or clears it if that is null. */
    void report(Fault fault, @Nullable String detail);
}
