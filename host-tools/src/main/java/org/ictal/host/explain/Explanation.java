package org.ictal.host.explain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ictal.core.feature.Feature;
import org.ictal.core.model.Pipeline;

/**
 * Why one class has its probability. Every value is in probability, and is positive if it speaks for the class. The
 * features' values sum to the probability less the reference's; so do the kinds', and the electrodes' with the whole
 * head's. Its fields are those of the JSON form.
 *
 * @param kinds the features gathered under plain names, largest first
 * @param electrodes one for each of the model's channels; each includes half of each of its edges
 * @param wholeHead from features that belong to no electrode or edge
 */
public record Explanation(
        String summary,
        double probability,
        double referenceProbability,
        List<Kind> kinds,
        List<Electrode> electrodes,
        List<Edge> edges,
        double wholeHead,
        List<FeatureValue> features) {

    /** The direction is "higher", "lower" or "mixed": how its features lie against the reference. */
    public record Kind(String name, String direction, double value) {
        public String phrase() {
            return direction.equals(MIXED) ? name : direction + " " + name;
        }
    }

    public record Electrode(String channel, double value) {}

    /** An edge may speak for a class by being absent, which its direction shows. */
    public record Edge(String from, String to, String direction, double value) {}

    /** The standard error is that of sampling the orders; it is zero where they were enumerated. */
    public record FeatureValue(String name, double value, double standardError) {}

    /** Features agree on a direction if this share of their value, less that of the others, goes with it. */
    private static final double AGREEMENT = 0.6;

    static final String LOWER = "lower";

    private static final String HIGHER = "higher";
    private static final String MIXED = "mixed";

    /** Those that did most, for or against, in the order of {@link #kinds}. */
    public List<Kind> largestKinds(int most) {
        return kinds.stream()
                .sorted(Comparator.comparingDouble(kind -> -Math.abs(kind.value())))
                .limit(most)
                .sorted(Comparator.comparingDouble(Kind::value).reversed())
                .toList();
    }

    static Explanation of(Tally tally, Pipeline pipeline) {
        List<Feature> features = pipeline.features().features();
        List<String> channels = pipeline.frontEnd().montage().channels();
        List<Kind> kinds = kindsOf(tally, features);
        List<Electrode> electrodes = IntStream.range(0, channels.size())
                .mapToObj(channel -> new Electrode(channels.get(channel), tally.electrodes[channel]))
                .toList();
        List<FeatureValue> values = IntStream.range(0, features.size())
                .mapToObj(i -> new FeatureValue(features.get(i).name(), tally.values[i], Math.sqrt(tally.variances[i])))
                .toList();
        return new Explanation(
                Summary.of(Arrays.stream(tally.values).sum(), kinds, electrodes),
                tally.probability,
                tally.referenceProbability,
                kinds,
                electrodes,
                edgesOf(tally, features, channels),
                tally.wholeHead,
                values);
    }

    private static List<Kind> kindsOf(Tally tally, List<Feature> features) {
        return grouped(features, PlainNames::of).entrySet().stream()
                .map(kind -> new Kind(kind.getKey(), direction(kind.getValue(), tally), sum(kind.getValue(), tally)))
                .sorted(Comparator.comparingDouble(Kind::value).reversed())
                .toList();
    }

    private static List<Edge> edgesOf(Tally tally, List<Feature> features, List<String> channels) {
        List<Edge> edges = new ArrayList<>();
        grouped(features, feature -> Places.of(feature, channels)).forEach((place, members) -> {
            if (place.size() == 2) {
                String from = channels.get(place.get(0));
                edges.add(new Edge(from, channels.get(place.get(1)), direction(members, tally), sum(members, tally)));
            }
        });
        return edges;
    }

    private static <K> Map<K, List<Integer>> grouped(List<Feature> features, Function<Feature, K> key) {
        return IntStream.range(0, features.size())
                .boxed()
                .collect(Collectors.groupingBy(
                        i -> key.apply(features.get(i)), LinkedHashMap::new, Collectors.toList()));
    }

    private static double sum(List<Integer> members, Tally tally) {
        return members.stream().mapToDouble(feature -> tally.values[feature]).sum();
    }

    private static String direction(List<Integer> members, Tally tally) {
        double size = 0;
        double upward = 0;
        for (int feature : members) {
            size += Math.abs(tally.values[feature]);
            upward += Math.abs(tally.values[feature]) * Math.signum(tally.shifts[feature]);
        }
        if (Math.abs(upward) <= AGREEMENT * size) {
            return MIXED;
        }
        return upward > 0 ? HIGHER : LOWER;
    }
}
