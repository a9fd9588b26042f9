package org.ictal.core.connectivity;

import org.ictal.core.IctalException;
import org.ictal.core.Require;
import org.ictal.core.signal.Band;

/** The spectral lines above a band's lower edge and up to its upper one, so that neighbours share none. */
record Bins(int first, int end) {
    /** {@code remedy} says how to get finer lines. */
    static Bins of(Band band, double stepHz, String remedy) {
        Bins bins = new Bins((int) (band.lowHz() / stepHz) + 1, (int) (band.highHz() / stepHz) + 1);
        if (bins.count() == 0) {
            throw new IctalException("the band " + band.label() + " holds none of the spectral lines, which are "
                    + Require.plain(stepHz) + " Hz apart. Widen it, or " + remedy + ".");
        }
        return bins;
    }

    int count() {
        return end - first;
    }
}
