package org.ictal.core.engine;

/** What the signal allowed in one hop. */
public enum Reading {
    /** The signal is sound, but the first window is not full yet. */
    FILLING,
    /** The window was measured. */
    MEASURED,
    /** Too few channels are good. */
    UNUSABLE
}
