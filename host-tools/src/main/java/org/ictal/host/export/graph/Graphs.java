package org.ictal.host.export.graph;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.ictal.core.Arena;
import org.ictal.core.IctalException;
import org.ictal.core.Require;
import org.ictal.core.connectivity.Connectivity;
import org.ictal.core.connectivity.ConnectivitySettings;
import org.ictal.core.connectivity.Connectome;
import org.ictal.core.connectivity.WeightedGraph;
import org.ictal.core.signal.Window;

/** Every kind of graph that can be exported, worked out by the engine's own code. For one recording. */
public final class Graphs {
    /** {@code signal} is the front end's band that it reads. Its result is reused. */
    record Source(GraphName name, int signal, Function<Window, WeightedGraph> graph) {}

    @FunctionalInterface
    interface Sink {
        void accept(int index, WeightedGraph graph);
    }

    private final List<Source> sources = new ArrayList<>();
    private final Connectome connectome;

    Graphs(GraphRequest request) {
        if (request.channels().size() < 2) {
            throw new IctalException("a graph needs two or more channels, and there is only "
                    + request.channels().get(0) + ". 'ictal features' writes measures of a single channel.");
        }
        ConnectivitySettings settings = ConnectivitySettings.read(
                request.frontEnd(),
                (key, byDefault, least, most) ->
                        Require.inRange(key, request.settings().getOrDefault(key, byDefault), least, most));
        connectome = new Connectome(request.frontEnd(), settings, Arena.unlimited());
        for (Connectivity measure : Connectivity.values()) {
            if (request.measures().contains(measure.label())) {
                add(measure, request);
            }
        }
        sources.addAll(HierarchicalGraphs.of(request));
        sources.addAll(LearnedGraphs.of(request));
        if (sources.isEmpty()) {
            throw new IctalException("these measures need a band, and the recipe has none. Give --bands.");
        }
    }

    /** The names that a request may hold. */
    public static List<String> measures() {
        return Stream.of(
                        Arrays.stream(Connectivity.values()).map(Connectivity::label),
                        HierarchicalGraphs.NAMES.stream(),
                        LearnedGraphs.NAMES.stream())
                .flatMap(names -> names)
                .toList();
    }

    /** The measures behind some families, or Pearson's correlation if they use no graph. */
    public static List<String> usedBy(List<String> families, Map<String, Double> settings) {
        List<String> used = new ArrayList<>(LearnedGraphs.NAMES);
        used.retainAll(families);
        if (families.contains(HierarchicalGraphs.FAMILY)) {
            used.addAll(HierarchicalGraphs.NAMES);
        }
        if (families.stream().anyMatch(family -> family.startsWith("connectivity"))) {
            Arrays.stream(Connectivity.values())
                    .filter(measure -> settings.getOrDefault(measure.useKey(), 1.0) == 1)
                    .forEach(measure -> used.add(measure.label()));
        }
        return used.isEmpty() ? List.of(Connectivity.PEARSON.label()) : used;
    }

    /** The setting that holds a measure's threshold. */
    public static String thresholdKey(String measure) {
        return Arrays.stream(Connectivity.values())
                .filter(each -> each.label().equals(measure))
                .map(Connectivity::thresholdKey)
                .findFirst()
                .orElse(
                        LearnedGraphs.NAMES.contains(measure)
                                ? LearnedGraphs.THRESHOLD_KEY
                                : HierarchicalGraphs.THRESHOLD_KEY);
    }

    private void add(Connectivity measure, GraphRequest request) {
        for (int band : measure.bands(request.frontEnd())) {
            sources.add(new Source(
                    request.name(measure.label(), band, true),
                    measure.signal(band, request.frontEnd()),
                    connectome.add(measure, band)::of));
        }
    }

    List<GraphName> names() {
        return sources.stream().map(Source::name).toList();
    }

    BitSet signals() {
        BitSet signals = new BitSet();
        sources.forEach(source -> signals.set(source.signal()));
        return signals;
    }

    void measure(Window window, Sink sink) {
        connectome.begin();
        for (int index = 0; index < sources.size(); index++) {
            sink.accept(index, sources.get(index).graph().apply(window));
        }
    }
}
