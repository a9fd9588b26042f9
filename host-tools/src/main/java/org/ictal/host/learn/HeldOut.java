package org.ictal.host.learn;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * A training set in two parts that share no near-copies, each with every class. Whole subjects are held
 * out if that is possible, or else whole recordings (for prediction, the latest seizures), or else the end of each class in each recording.
 */
public record HeldOut(Examples fitting, Examples checking) {
    /** Groups are lumpy, so a class's held-out weight may be this many times more or less than asked. */
    private static final double SLACK = 2;

    /** Empty if {@code share} is zero or some class is too small to part. */
    public static Optional<HeldOut> of(Examples all, double share, long seed) {
        if (share == 0) {
            return Optional.empty();
        }
        return byGroup(all, Origin::subject, share, seed)
                .or(() ->
                        isPrediction(all) ? byLatestCycles(all, share) : byGroup(all, HeldOut::recording, share, seed))
                .or(() -> byTime(all, share));
    }

    private static boolean isPrediction(Examples all) {
        return all.rows().stream()
                .allMatch(row ->
                        row.origin().filter(each -> each.cycle().isPresent()).isPresent());
    }

    /** Each subject's latest seizures, whole and at least one, so that the check looks forward as use will. */
    private static Optional<HeldOut> byLatestCycles(Examples all, double share) {
        List<Example> fitting = new ArrayList<>();
        List<Example> checking = new ArrayList<>();
        for (List<Example> subject : groups(all.rows(), Origin::subject)) {
            List<List<Example>> cycles = groups(subject, Origin::cycle);
            cycles.sort(Comparator.comparingInt(
                    rows -> rows.get(0).origin().orElseThrow().cycle().orElseThrow()));
            long kept = Math.max(1, cycles.size() - Math.max(1, Math.round(share * cycles.size())));
            for (int cycle = 0; cycle < cycles.size(); cycle++) {
                (cycle < kept ? fitting : checking).addAll(cycles.get(cycle));
            }
        }
        return parts(fitting, checking, all.classes());
    }

    private static Object recording(Origin origin) {
        return List.of(origin.subject(), origin.recording());
    }

    /** A row of unknown origin is a group of its own. */
    private static List<List<Example>> groups(List<Example> rows, Function<Origin, Object> key) {
        Map<Object, List<Example>> groups = new LinkedHashMap<>();
        for (Example row : rows) {
            groups.computeIfAbsent(row.origin().map(key).orElse(row), any -> new ArrayList<>())
                    .add(row);
        }
        return new ArrayList<>(groups.values());
    }

    private static Optional<HeldOut> byGroup(Examples all, Function<Origin, Object> key, double share, long seed) {
        List<List<Example>> groups = groups(all.rows(), key);
        Collections.shuffle(groups, new Random(seed));
        double[] totals = weights(all.rows(), all.classes());
        double[] held = new double[totals.length];
        List<Example> fitting = new ArrayList<>();
        List<Example> checking = new ArrayList<>();
        for (List<Example> group : groups) {
            double[] more = weights(group, totals.length);
            boolean needed = labels(all).anyMatch(label -> more[label] > 0 && held[label] < share * totals[label]);
            boolean fits = labels(all).allMatch(label -> held[label] + more[label] <= SLACK * share * totals[label]);
            if (needed && fits) {
                labels(all).forEach(label -> held[label] += more[label]);
            }
            (needed && fits ? checking : fitting).addAll(group);
        }
        boolean enough = labels(all).allMatch(label -> held[label] >= share / SLACK * totals[label]);
        return enough ? parts(fitting, checking, all.classes()) : Optional.empty();
    }

    private static Optional<HeldOut> byTime(Examples all, double share) {
        List<Example> fitting = new ArrayList<>();
        List<Example> checking = new ArrayList<>();
        for (List<Example> recording : groups(all.rows(), HeldOut::recording)) {
            if (recording.get(0).origin().isEmpty()) {
                fitting.addAll(recording);
            } else {
                partInTime(recording, share, fitting, checking);
            }
        }
        return parts(fitting, checking, all.classes());
    }

    /** Windows that overlap a held-out one go to neither part. */
    private static void partInTime(List<Example> rows, double share, List<Example> fitting, List<Example> checking) {
        Map<Integer, List<Example>> byClass = new HashMap<>();
        rows.stream()
                .sorted(Comparator.comparingDouble(
                        row -> row.origin().orElseThrow().toSeconds()))
                .forEach(row -> byClass.computeIfAbsent(row.label(), any -> new ArrayList<>())
                        .add(row));
        NavigableMap<Double, Double> heldSpans = new TreeMap<>();
        for (List<Example> ofClass : byClass.values()) {
            for (Example row : ofClass.subList(ofClass.size() - (int) (share * ofClass.size()), ofClass.size())) {
                Origin origin = row.origin().orElseThrow();
                heldSpans.merge(origin.fromSeconds(), origin.toSeconds(), Math::max);
                checking.add(row);
            }
        }
        for (Example row : rows) {
            Origin origin = row.origin().orElseThrow();
            Map.Entry<Double, Double> before = heldSpans.lowerEntry(origin.toSeconds());
            if (before == null || before.getValue() <= origin.fromSeconds()) {
                fitting.add(row);
            }
        }
    }

    private static Optional<HeldOut> parts(List<Example> fitting, List<Example> checking, int classes) {
        return balanced(fitting, classes)
                .flatMap(first -> balanced(checking, classes).map(second -> new HeldOut(first, second)));
    }

    /** Gives each class the same weight again. */
    private static Optional<Examples> balanced(List<Example> rows, int classes) {
        double[] totals = weights(rows, classes);
        if (IntStream.range(0, classes).anyMatch(label -> totals[label] == 0)) {
            return Optional.empty();
        }
        List<Example> weighed = rows.stream()
                .map(row -> row.weighing(row.weight() / totals[row.label()]))
                .toList();
        return Optional.of(new Examples(weighed, classes));
    }

    private static IntStream labels(Examples all) {
        return IntStream.range(0, all.classes());
    }

    private static double[] weights(List<Example> rows, int classes) {
        double[] weights = new double[classes];
        rows.forEach(row -> weights[row.label()] += row.weight());
        return weights;
    }
}
