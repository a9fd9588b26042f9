package org.ictal.host.monitor;

import org.ictal.core.signal.ChannelCondition;

/** An electrode's contact as the page words it, from best to worst. */
enum Contact {
    GOOD,
    SETTLING,
    NOISY,
    FLAT,
    RAILED,
    MISSING,
    /** The amplifier's own lead-off detection says so. */
    OFF;

    static Contact of(ChannelCondition condition) {
        return switch (condition) {
            case GOOD -> GOOD;
            case SETTLING -> SETTLING;
            case NOISY -> NOISY;
            case FLAT -> FLAT;
            case RAILED -> RAILED;
            case MISSING -> MISSING;
        };
    }

    Contact orWorse(Contact other) {
        return compareTo(other) >= 0 ? this : other;
    }
}
