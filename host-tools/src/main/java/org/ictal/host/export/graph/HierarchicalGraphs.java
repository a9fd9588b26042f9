package org.ictal.host.export.graph;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.ictal.core.Arena;
import org.ictal.core.connectivity.WeightedGraph;
import org.ictal.core.feature.Measurer;
import org.ictal.core.graph.ChannelGraph;
import org.ictal.core.graph.Magnitudes;
import org.ictal.core.signal.FrontEndSettings;
import org.ictal.core.signal.Window;

/** The channel graphs behind the family {@code topology}: levels 0 and 1, and the thinned level 2. */
final class HierarchicalGraphs {
    static final String FAMILY = "topology";
    static final String THRESHOLD_KEY = "graph.kappa";

    private static final String FINE = "hierarchical";
    private static final String COARSE = "hierarchical-coarse";
    static final List<String> NAMES = List.of(FINE, COARSE);

    private final Map<String, Double> settings;
    private final float[][] thinned;
    private final Magnitudes magnitudes;
    private final ChannelGraph learned;
    private final WeightedGraph graph;

    private HierarchicalGraphs(GraphRequest request) {
        Arena arena = Arena.unlimited();
        int channels = request.channels().size();
        int samples = request.frontEnd().windowSamples();
        settings = Measurer.ofFamilies(request.frontEnd(), request.settings(), List.of(FAMILY), arena)
                .settings();
        thinned = arena.floats(channels, samples);
        magnitudes = new Magnitudes(channels, samples, arena);
        learned = new ChannelGraph(channels, samples, arena);
        graph = new WeightedGraph(channels, arena);
    }

    static List<Graphs.Source> of(GraphRequest request) {
        List<Graphs.Source> sources = new ArrayList<>();
        if (request.measures().contains(FINE)) {
            HierarchicalGraphs graphs = new HierarchicalGraphs(request);
            int lags = graphs.setting("graph.fine-lags").intValue();
            for (int band = 0; band < request.frontEnd().bands().size(); band++) {
                sources.add(graphs.source(
                        request.name(FINE, band, false),
                        band,
                        request.frontEnd().windowSamples(),
                        lags));
            }
        }
        if (request.measures().contains(COARSE)) {
            HierarchicalGraphs graphs = new HierarchicalGraphs(request);
            int instants = graphs.setting("graph.coarse-instants").intValue();
            int lags = graphs.setting("graph.coarse-lags").intValue();
            for (int band = FrontEndSettings.WIDE + 1;
                    band < request.frontEnd().bands().size();
                    band++) {
                sources.add(graphs.source(request.name(COARSE, band, false), band, instants, lags));
            }
        }
        return sources;
    }

    private Double setting(String key) {
        return Objects.requireNonNull(settings.get(key), key);
    }

    private Graphs.Source source(GraphName name, int band, int instants, int lags) {
        return new Graphs.Source(name, band, window -> learn(window, band, instants, lags));
    }

    private WeightedGraph learn(Window window, int band, int instants, int lags) {
        float[][] signal = window.band(band);
        int stride = window.samples() / instants;
        for (int row = 0; row < window.rows(); row++) {
            for (int instant = 0; instant < instants; instant++) {
                thinned[row][instant] = signal[row][instant * stride];
            }
        }
        magnitudes.load(thinned, window.rows(), 0, instants);
        learned.learn(magnitudes, lags);
        graph.reset(
                WeightedGraph.Kind.UNDIRECTED, window, setting(THRESHOLD_KEY).floatValue() * learned.meanWeight());
        for (int from = 0; from < window.rows(); from++) {
            for (int to = 0; to < window.rows(); to++) {
                graph.set(window.channel(from), window.channel(to), learned.weight(from, to));
            }
        }
        return graph;
    }
}
