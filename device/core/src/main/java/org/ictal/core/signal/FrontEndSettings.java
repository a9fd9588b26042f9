package org.ictal.core.signal;

import java.util.List;
import java.util.Set;
import org.ictal.core.IctalException;
import org.ictal.core.Require;

/**
 * How a model wants its signal.
 *
 * @param bands the first is the wide band that stands for the raw signal; the filter bank follows
 */
public record FrontEndSettings(Montage montage, double rateHz, int windowSamples, int hopSamples, List<Band> bands) {
    /** The index of the wide band. */
    public static final int WIDE = 0;

    private static final int LOWEST_RATE_HZ = 100;
    private static final int HIGHEST_RATE_HZ = 1024;
    private static final int SHORTEST_WINDOW = 64;
    private static final int LONGEST_WINDOW = 8192;
    private static final double SHORTEST_HOP_SECONDS = 0.25;
    private static final int MOST_BANDS = 16;

    public FrontEndSettings {
        bands = List.copyOf(bands);
        Require.inRange("the analysis rate in Hz", rateHz, LOWEST_RATE_HZ, HIGHEST_RATE_HZ);
        Require.inRange("the window in samples", windowSamples, SHORTEST_WINDOW, LONGEST_WINDOW);
        Require.inRange("the hop in samples", hopSamples, (int) (SHORTEST_HOP_SECONDS * rateHz), windowSamples);
        Require.inRange("the number of bands", bands.size(), 1, MOST_BANDS);
        if (Set.copyOf(bands).size() < bands.size()) {
            throw new IctalException("a band is named twice. Each must differ from the others and the wide band.");
        }
        for (Band band : bands) {
            if (band.highHz() >= rateHz / 2) {
                throw new IctalException("band " + band.label() + " reaches half the analysis rate of "
                        + Require.plain(rateHz) + " Hz. Lower the band or raise the rate.");
            }
        }
    }

    /** The index, after the bands, of the signal with only its offset and hum removed. */
    public int unfiltered() {
        return bands.size();
    }

    public double hopSeconds() {
        return hopSamples / rateHz;
    }

    /** The hops that one window touches. */
    public int hopsPerWindow() {
        return (windowSamples + hopSamples - 1) / hopSamples;
    }

    /** The whole number of hops nearest to a time, at least one. */
    public int hopsIn(double seconds) {
        return (int) Math.max(1, Math.round(seconds / hopSeconds()));
    }
}
