package org.ictal.core.signal;

import org.ictal.core.IctalException;
import org.ictal.core.Require;

/** A range of frequencies. A filter is 3 dB down at each edge. */
public record Band(double lowHz, double highHz) {
    /** Below this, single-precision poles sit too near the unit circle. */
    private static final double LOWEST_HZ = 0.3;

    public Band {
        if (!(lowHz >= LOWEST_HZ && highHz > lowHz)) {
            throw new IctalException("a band must rise from " + LOWEST_HZ + " Hz or more, unlike "
                    + Require.plain(lowHz) + "-" + Require.plain(highHz) + ".");
        }
    }

    /** As it appears in feature names: {@code 8-13hz}. */
    public String label() {
        return Require.plain(lowHz) + "-" + Require.plain(highHz) + "hz";
    }
}
