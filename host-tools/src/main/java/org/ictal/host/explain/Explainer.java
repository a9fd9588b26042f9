package org.ictal.host.explain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.ictal.core.Arena;
import org.ictal.core.classifier.Classifier;
import org.ictal.core.feature.Feature;
import org.ictal.core.model.Pipeline;

/**
 * Shares out the difference between a class's probability in an event and in reference windows. A coalition of features
 * is worth what the quantised classifier says when they come from the event and the rest from a reference, so it works
 * for every kind of classifier. Safe to call from many threads.
 */
final class Explainer {
    /** An event is compared with references in about this many pairings of one window with one reference. */
    static final int PAIRINGS = 32;

    /** With more features than this, they play in teams, or a single event would take minutes. */
    static final int MOST_SINGLE_PLAYERS = 256;

    private static final int MOST_RUNS = 64;
    private static final long SEED = 1;

    private final Classifier classifier;
    private final List<Feature> features;
    private final int channels;
    private final List<List<Integer>> places;
    private final List<int[]> teams;
    private final PoolShares poolShares;
    private final int pairs;

    /** {@code orders} is about how many orders of the features are tried for each event. */
    Explainer(Pipeline pipeline, int orders) {
        List<String> labels = pipeline.frontEnd().montage().channels();
        classifier = pipeline.classifier();
        features = pipeline.features().features();
        channels = labels.size();
        places = features.stream().map(feature -> Places.of(feature, labels)).toList();
        teams = formTeams();
        poolShares = new PoolShares(labels);
        pairs = Math.max(2, orders / (2 * PAIRINGS));
    }

    /** In a large model a team is the features of one edge or electrode, or else a run of neighbouring features. */
    private List<int[]> formTeams() {
        boolean large = features.size() > MOST_SINGLE_PLAYERS;
        int run = large ? features.size() / MOST_RUNS : 1;
        Map<Object, List<Integer>> members = new LinkedHashMap<>();
        for (int feature = 0; feature < features.size(); feature++) {
            boolean byPlace = large && channels > 1 && !places.get(feature).isEmpty();
            Object key = byPlace ? places.get(feature) : Integer.valueOf(feature / run);
            members.computeIfAbsent(key, unused -> new ArrayList<>()).add(feature);
        }
        return members.values().stream()
                .map(team -> team.stream().mapToInt(Integer::intValue).toArray())
                .toList();
    }

    /** The class with the highest mean probability over these windows. */
    int answer(List<Snapshot> windows) {
        Classifier.Inference inference = classifier.prepare(Arena.unlimited());
        float[] probabilities = new float[classifier.classes()];
        double[] sums = new double[probabilities.length];
        for (Snapshot window : windows) {
            inference.classify(window.inputs(), probabilities);
            Arrays.setAll(sums, label -> sums[label] + probabilities[label]);
        }
        return IntStream.range(0, sums.length)
                .reduce((best, label) -> sums[label] > sums[best] ? label : best)
                .orElseThrow();
    }

    Tally explain(List<Snapshot> windows, List<Snapshot> references, int label) {
        SplittableRandom random = new SplittableRandom(SEED);
        List<Tally> pairings = new ArrayList<>();
        // Every window counts equally, so the probability explained is the event's own mean.
        int count = windows.size() * Math.max(1, PAIRINGS / windows.size());
        for (int pairing = 0; pairing < count; pairing++) {
            Snapshot reference = references.get(pairing * references.size() / count);
            pairings.add(compare(windows.get(pairing % windows.size()).inputs(), reference.inputs(), label, random));
        }
        Tally tally = Tally.mean(pairings);
        for (int feature = 0; feature < features.size(); feature++) {
            if (Places.isPooled(features.get(feature), channels)) {
                Tally.add(sharesOf(feature, windows, references, random), tally.values[feature], tally.electrodes);
            } else {
                carry(tally.values[feature], places.get(feature), tally);
            }
        }
        return tally;
    }

    private Tally compare(byte[] window, byte[] reference, int label, SplittableRandom random) {
        // A feature that is the same in both changes nothing, and leaving it out changes no other's value.
        int[][] players = teams.stream()
                .map(team -> Arrays.stream(team)
                        .filter(each -> window[each] != reference[each])
                        .toArray())
                .filter(team -> team.length > 0)
                .toArray(int[][]::new);
        Shapley.Game game = mixing(window, reference, players, label);
        Shapley shapley = Shapley.of(players.length, game, pairs, random);
        Tally tally = new Tally(features.size(), channels);
        boolean[] present = new boolean[players.length];
        tally.referenceProbability = game.worth(present);
        Arrays.fill(present, true);
        tally.probability = game.worth(present);
        for (int player = 0; player < players.length; player++) {
            double share = 1.0 / players[player].length;
            for (int feature : players[player]) {
                tally.values[feature] = share * shapley.value(player);
                tally.variances[feature] = share * share * shapley.variance(player);
                tally.shifts[feature] = window[feature] - reference[feature];
            }
        }
        return tally;
    }

    private Shapley.Game mixing(byte[] window, byte[] reference, int[][] players, int label) {
        Classifier.Inference inference = classifier.prepare(Arena.unlimited());
        float[] probabilities = new float[classifier.classes()];
        byte[] mixed = reference.clone();
        return present -> {
            for (int player = 0; player < players.length; player++) {
                for (int feature : players[player]) {
                    mixed[feature] = (present[player] ? window : reference)[feature];
                }
            }
            inference.classify(mixed, probabilities);
            return probabilities[label];
        };
    }

    private double[] sharesOf(int feature, List<Snapshot> windows, List<Snapshot> references, SplittableRandom random) {
        double[] now = meanByChannel(feature, windows);
        double[] usual = meanByChannel(feature, references);
        // A channel with no reference of its own is set against the others', or failing that the event's own middle.
        double level = meanOfKnown(Double.isNaN(meanOfKnown(usual)) ? now : usual);
        Arrays.setAll(usual, channel -> Double.isNaN(usual[channel]) ? level : usual[channel]);
        return poolShares.of(features.get(feature).pool(), now, usual, random);
    }

    /** NaN for a channel that is good in none of the windows. */
    private double[] meanByChannel(int feature, List<Snapshot> windows) {
        return IntStream.range(0, channels)
                .mapToDouble(channel -> windows.stream()
                        .filter(window -> window.isGood(channel))
                        .mapToDouble(window -> window.beforePooling(feature, channel))
                        .average()
                        .orElse(Double.NaN))
                .toArray();
    }

    private static double meanOfKnown(double[] values) {
        return Arrays.stream(values).filter(Double::isFinite).average().orElse(Double.NaN);
    }

    private static void carry(double value, List<Integer> place, Tally tally) {
        place.forEach(channel -> tally.electrodes[channel] += value / place.size());
        if (place.isEmpty()) {
            tally.wholeHead += value;
        }
    }
}
