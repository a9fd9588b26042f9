package org.ictal.core.feature;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.ictal.core.IctalException;
import org.ictal.core.connectivity.GraphDrawing;
import org.ictal.core.connectivity.WeightedGraph;
import org.ictal.core.feature.ConnectivityGraphs.Place;
import org.ictal.core.signal.Scalp;

/** Three ways to make features of connectivity graphs: summaries, every weight, and drawings. */
final class ConnectivityFamilies {
    static final String SUMMARIES = "connectivity";
    static final String EDGES = "connectivity-edges";
    static final String IMAGES = "connectivity-image";

    private static final int USUAL_PIXELS = 24;
    private static final int FEWEST_PIXELS = 8;
    private static final int MOST_PIXELS = 64;

    private ConnectivityFamilies() {}

    /** Density, mean weight and degree strength; or each channel's value. They suit any montage. */
    static FeatureFamily summaries(FamilyContext context) {
        return new ConnectivityGraphs(
                context, SUMMARIES, place -> place.measure().isOfOneChannel() ? values(place) : metrics(place));
    }

    /** Every weight, with no threshold. */
    static FeatureFamily edges(FamilyContext context) {
        return new ConnectivityGraphs(context, EDGES, ConnectivityFamilies::weights);
    }

    /** An image plane for each graph. */
    static FeatureFamily images(FamilyContext context) {
        if (context.channels() < 2) {
            throw new IctalException("a graph of one channel has no edge to draw. Use recordings with more channels,"
                    + " or the family " + SUMMARIES + ".");
        }
        int side = context.wholeSetting("connectivity.pixels", USUAL_PIXELS, FEWEST_PIXELS, MOST_PIXELS);
        Scalp scalp = Scalp.of(context.frontEnd().montage().channels());
        GraphDrawing drawing = new GraphDrawing(scalp, side, context.arena());
        return new ConnectivityGraphs(context, IMAGES, place -> pixels(place, drawing, side));
    }

    private static Consumer<WeightedGraph> values(Place place) {
        Slot value = place.forChannels("value");
        return graph -> {
            for (int channel = 0; channel < graph.channels(); channel++) {
                value.set(channel, place.value(graph, channel));
            }
        };
    }

    private static Consumer<WeightedGraph> metrics(Place place) {
        Slot density = place.forHead("density");
        Slot meanWeight = place.forHead("mean-weight");
        Slot strength = place.forChannels("strength");
        return graph -> {
            density.set(graph.density());
            meanWeight.set(graph.meanWeight());
            for (int channel = 0; strength.wanted() && channel < graph.channels(); channel++) {
                strength.set(channel, graph.strength(channel));
            }
        };
    }

    private record Pair(int from, int to, Slot slot) {}

    private static Consumer<WeightedGraph> weights(Place place) {
        List<String> labels = place.context().frontEnd().montage().channels().stream()
                .map(Feature::escaped)
                .toList();
        WeightedGraph.Kind kind = place.measure().kind();
        Pair[] pairs = new Pair[labels.size() * labels.size()];
        int count = 0;
        for (int from = 0; from < labels.size(); from++) {
            for (int to = 0; to < labels.size(); to++) {
                if (kind.hasOwnValue(from, to)) {
                    String name = labels.get(from) + (from == to ? "" : kind.joint() + labels.get(to));
                    pairs[count++] = new Pair(from, to, place.forHead(name));
                }
            }
        }
        Pair[] wanted = Arrays.stream(pairs, 0, count)
                .filter(pair -> pair.slot().wanted())
                .toArray(Pair[]::new);
        return graph -> {
            for (Pair pair : wanted) {
                int from = pair.from();
                pair.slot().set(from == pair.to() ? place.value(graph, from) : graph.weight(from, pair.to()));
            }
        };
    }

    private static Consumer<WeightedGraph> pixels(Place place, GraphDrawing drawing, int side) {
        Slot[] pixels = new Slot[side * side];
        Arrays.setAll(pixels, pixel -> place.forHead("y" + pixel / side + "x" + pixel % side));
        return graph -> {
            float[] ink = drawing.draw(graph);
            for (int pixel = 0; pixel < pixels.length; pixel++) {
                pixels[pixel].set(ink[pixel]);
            }
        };
    }
}
