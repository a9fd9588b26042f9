package org.ictal.core.feature;

import org.ictal.core.graph.Magnitudes;
import org.ictal.core.signal.Window;

/** Level 2 of the hierarchy: a band thinned to T2 instants with no further filtering (eq. 9). */
final class CoarseSignal {
    private static final int DEFAULT_INSTANTS = 32;
    private static final int FEWEST_INSTANTS = 4;
    /** The paper's choice. */
    private static final int DEFAULT_LAGS = 10;

    private final int instants;
    private final int lags;
    private final float[][] samples;

    CoarseSignal(FamilyContext context) {
        int windowSamples = context.frontEnd().windowSamples();
        instants = context.wholeSetting("graph.coarse-instants", DEFAULT_INSTANTS, FEWEST_INSTANTS, windowSamples);
        lags = context.wholeSetting("graph.coarse-lags", Math.min(DEFAULT_LAGS, instants - 1), 1, instants - 1);
        samples = context.arena().floats(context.channels(), instants);
    }

    int instants() {
        return instants;
    }

    int lags() {
        return lags;
    }

    /** Thins a band, loads {@code magnitudes} from it and returns its samples. */
    float[][] load(Window window, int band, Magnitudes magnitudes) {
        float[][] fine = window.band(band);
        int stride = window.samples() / instants;
        for (int row = 0; row < window.rows(); row++) {
            for (int k = 0; k < instants; k++) {
                samples[row][k] = fine[row][k * stride];
            }
        }
        magnitudes.load(samples, window.rows(), 0, instants);
        return samples;
    }
}
