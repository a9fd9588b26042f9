package org.ictal.core.connectivity;

import java.util.EnumMap;
import java.util.Map;
import org.ictal.core.Require;
import org.ictal.core.signal.FrontEndSettings;

/**
 * The measures' parameters.
 *
 * @param segmentSamples the length of Welch's segments
 * @param order the lags of the autoregression behind the directed transfer function
 */
public record ConnectivitySettings(
        int segmentSamples, int order, int entropyBins, Map<Connectivity, Double> thresholds) {
    static final String SEGMENT_KEY = "connectivity.segment-samples";

    private static final int SHORTEST_SEGMENT = 16;
    /** Seven half-overlapping segments. With only one, every coherence is 1. */
    private static final int SEGMENTS_END_TO_END = 4;

    private static final int USUAL_ORDER = 6;
    private static final int HIGHEST_ORDER = 16;
    private static final int SAMPLES_A_COEFFICIENT = 5;
    private static final int USUAL_ENTROPY_BINS = 16;
    private static final int MOST_ENTROPY_BINS = 256;

    /** Gives a setting, or its default, and refuses one out of range. */
    @FunctionalInterface
    public interface Source {
        double setting(String key, double byDefault, double least, double most);

        default int whole(String key, int byDefault, int least, int most) {
            return Require.whole(key, setting(key, byDefault, least, most));
        }
    }

    public ConnectivitySettings {
        thresholds = Map.copyOf(thresholds);
    }

    public static ConnectivitySettings read(FrontEndSettings frontEnd, Source source) {
        int samples = frontEnd.windowSamples();
        int usualSegment = Math.min(samples / SEGMENTS_END_TO_END, (int) frontEnd.rateHz());
        int supportedOrder =
                samples / (SAMPLES_A_COEFFICIENT * frontEnd.montage().size());
        Map<Connectivity, Double> thresholds = new EnumMap<>(Connectivity.class);
        for (Connectivity measure : Connectivity.values()) {
            thresholds.put(measure, source.setting(measure.thresholdKey(), measure.usualThreshold(), 0, 1));
        }
        return new ConnectivitySettings(
                source.whole(SEGMENT_KEY, usualSegment, SHORTEST_SEGMENT, samples / 2),
                source.whole(
                        "connectivity.order", Math.max(1, Math.min(USUAL_ORDER, supportedOrder)), 1, HIGHEST_ORDER),
                source.whole("connectivity.entropy-bins", USUAL_ENTROPY_BINS, 2, MOST_ENTROPY_BINS),
                thresholds);
    }

    float threshold(Connectivity measure) {
        return thresholds.getOrDefault(measure, measure.usualThreshold()).floatValue();
    }
}
