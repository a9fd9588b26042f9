package org.ictal.host.export.graph;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ictal.core.Arena;
import org.ictal.core.connectivity.WeightedGraph;

/** One graph over many windows. A weight or strength counts only in the windows where its channels were good. */
public final class GraphAverage {
    private final GraphName name;
    private final List<String> channels;
    private final List<Spread> weights;
    private final List<Spread> strengths;
    private final Spread density = new Spread();
    private final Spread threshold = new Spread();
    private WeightedGraph.Kind kind = WeightedGraph.Kind.UNDIRECTED;

    GraphAverage(GraphName name, List<String> channels) {
        this.name = name;
        this.channels = channels;
        weights = spreads(channels.size() * channels.size());
        strengths = spreads(channels.size());
    }

    private static List<Spread> spreads(int count) {
        return Stream.generate(Spread::new).limit(count).toList();
    }

    void add(WeightedGraph graph) {
        kind = graph.kind();
        density.add(graph.density());
        threshold.add(graph.threshold());
        for (int from = 0; from < channels.size(); from++) {
            if (graph.isPresent(from)) {
                strengths.get(from).add(graph.strength(from));
                for (int to = 0; to < channels.size(); to++) {
                    if (graph.isPresent(to)) {
                        weight(from, to).add(graph.weight(from, to));
                    }
                }
            }
        }
    }

    void add(GraphAverage other) {
        kind = other.kind;
        density.add(other.density);
        threshold.add(other.threshold);
        IntStream.range(0, weights.size()).forEach(i -> weights.get(i).add(other.weights.get(i)));
        IntStream.range(0, strengths.size()).forEach(i -> strengths.get(i).add(other.strengths.get(i)));
    }

    public GraphName name() {
        return name;
    }

    public long windows() {
        return density.count();
    }

    /** Over the windows' own graphs, which is not the density of the mean graph. */
    public Spread density() {
        return density;
    }

    /** The channels that have any edge, by falling mean degree strength. */
    public List<String> strongest() {
        return IntStream.range(0, channels.size())
                .filter(channel -> strength(channel).mean() > 0)
                .boxed()
                .sorted(Comparator.comparingDouble(channel -> -strength(channel).mean()))
                .map(channels::get)
                .toList();
    }

    List<String> channels() {
        return channels;
    }

    Spread strength(int channel) {
        return strengths.get(channel);
    }

    Spread weight(int from, int to) {
        return weights.get(from * channels.size() + to);
    }

    /** The mean weights, under the mean threshold. */
    WeightedGraph mean() {
        long present = 0;
        for (int channel = 0; channel < channels.size(); channel++) {
            present |= strength(channel).count() > 0 ? 1L << channel : 0;
        }
        WeightedGraph graph = new WeightedGraph(channels.size(), Arena.unlimited());
        graph.reset(kind, present, (float) threshold.mean());
        for (int from = 0; from < channels.size(); from++) {
            for (int to = 0; to < channels.size(); to++) {
                graph.set(from, to, (float) weight(from, to).mean());
            }
        }
        return graph;
    }
}
