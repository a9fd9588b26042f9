package org.ictal.core.feature;

import java.util.List;
import java.util.Map;
import org.ictal.core.Require;

/**
 * A classifier's inputs and what is needed to compute them.
 *
 * @param settings the families' parameters by name
 * @param recentSeconds the time constant of the recent average
 * @param baselineSeconds the time constant of the baseline, once it has that much history
 */
public record FeatureSet(
        List<Feature> features, Map<String, Double> settings, double recentSeconds, double baselineSeconds) {
    private static final int LONGEST_RECENT_SECONDS = 600;
    private static final int SHORTEST_BASELINE_SECONDS = 10;
    private static final int LONGEST_BASELINE_SECONDS = 86_400;

    public FeatureSet {
        features = List.copyOf(features);
        settings = Map.copyOf(settings);
        Require.inRange("recent-seconds", recentSeconds, 0, LONGEST_RECENT_SECONDS);
        Require.inRange("baseline-seconds", baselineSeconds, SHORTEST_BASELINE_SECONDS, LONGEST_BASELINE_SECONDS);
    }

    public FeatureSet with(List<Feature> others) {
        return new FeatureSet(others, settings, recentSeconds, baselineSeconds);
    }
}
