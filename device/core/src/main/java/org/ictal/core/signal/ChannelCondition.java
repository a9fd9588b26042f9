package org.ictal.core.signal;

/** Whether a channel can be used, and if not, why. */
public enum ChannelCondition {
    GOOD,
    /** Clean again after a fault, but the analysis window still holds bad samples. */
    SETTLING,
    /** Samples did not arrive, or were not numbers. */
    MISSING,
    /** No variation, or far less than a living scalp gives. */
    FLAT,
    /** At or near the amplifier's limit, as when an electrode is off. */
    RAILED,
    /** Far too large to be EEG, on its own or beside the other channels. */
    NOISY
}
