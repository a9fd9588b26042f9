package org.ictal.host.export.graph;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.ictal.core.Arena;
import org.ictal.core.Require;
import org.ictal.core.connectivity.WeightedGraph;
import org.ictal.core.feature.Measurer;
import org.ictal.core.signal.FrontEndSettings;
import org.ictal.core.signal.Window;

/** The graphs of one of the learned families, read from its images: a whole matrix for each band. */
final class LearnedGraphs {
    static final String THRESHOLD_KEY = "learned.threshold";

    private static final String COVARIANCE = "covariance";
    static final List<String> NAMES = List.of(COVARIANCE, "dong", "kalofolias");

    private static final double HIGHEST_THRESHOLD = 16;

    private final Measurer measurer;
    private final WeightedGraph graph;
    /** A multiple of the mean weight. */
    private final float threshold;

    private LearnedGraphs(GraphRequest request, String family) {
        Map<String, Double> settings = new HashMap<>(request.settings());
        settings.put("learned.image", 1.0);
        settings.put("learned.each-band", 1.0);
        measurer = Measurer.ofFamilies(request.frontEnd(), settings, List.of(family), Arena.unlimited());
        graph = new WeightedGraph(request.channels().size(), Arena.unlimited());
        // The other two are sparse by construction, so every weight is an edge.
        double usual = family.equals(COVARIANCE) ? 1 : 0;
        threshold = (float)
                Require.inRange("the threshold", settings.getOrDefault(THRESHOLD_KEY, usual), 0, HIGHEST_THRESHOLD);
    }

    static List<Graphs.Source> of(GraphRequest request) {
        return NAMES.stream()
                .filter(request.measures()::contains)
                .flatMap(family -> {
                    LearnedGraphs graphs = new LearnedGraphs(request, family);
                    return IntStream.range(0, request.frontEnd().bands().size())
                            .mapToObj(band -> new Graphs.Source(
                                    request.name(family, band, false), band, window -> graphs.read(window, band)));
                })
                .toList();
    }

    /** The wide band is asked for first, and all the bands are learned then. */
    private WeightedGraph read(Window window, int band) {
        if (band == FrontEndSettings.WIDE) {
            measurer.measure(window);
        }
        int channels = graph.channels();
        graph.reset(WeightedGraph.Kind.UNDIRECTED, window, 0);
        for (int cell = 0; cell < channels * channels; cell++) {
            graph.set(cell / channels, cell % channels, measurer.values()[band * channels * channels + cell]);
        }
        graph.setThreshold(threshold * graph.meanWeight());
        return graph;
    }
}
