package org.ictal.firmware.system;

/** Work that is separate from the thread and the time it runs in. */
@FunctionalInterface
public interface Step {
    /** Does what is due, and returns the seconds until it next wants to run. */
    double step();
}
