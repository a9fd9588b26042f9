package org.ictal.host.svm;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.ictal.host.learn.Example;
import org.ictal.host.learn.Examples;

/** The rows that a machine is fitted on, class by class. Their number is bounded, as the work grows with its square. */
record Sample(List<Example> rows, Classes classes) {
    /** Neighbouring windows are near-copies, so each fold holds out a few long runs of every class. */
    private static final int RUNS_A_FOLD = 8;

    /** A class that is too large is thinned, heavier rows being likelier to stay. Each class keeps its whole weight. */
    static Sample of(Examples examples, int mostRows, long seed) {
        List<List<Example>> byClass = IntStream.range(0, examples.classes())
                .mapToObj(label -> examples.rows().stream()
                        .filter(row -> row.label() == label)
                        .toList())
                .toList();
        int mostEach = mostEach(byClass, mostRows);
        SplittableRandom random = new SplittableRandom(seed);
        List<Example> rows = new ArrayList<>();
        byClass.forEach(members -> rows.addAll(thinned(members, mostEach, random)));

        double[] weights = new double[byClass.size()];
        for (int label = 0; label < weights.length; label++) {
            List<Example> members = byClass.get(label);
            double share = members.stream().mapToDouble(Example::weight).sum() / examples.totalWeight();
            weights[label] = share * rows.size() / Math.max(1, Math.min(mostEach, members.size()));
        }
        return new Sample(
                rows, new Classes(rows.stream().mapToInt(Example::label).toArray(), weights));
    }

    /** What small classes leave of their equal part goes to the large ones. */
    private static int mostEach(List<List<Example>> byClass, int mostRows) {
        int[] sizes = byClass.stream().mapToInt(List::size).sorted().toArray();
        int left = mostRows;
        for (int i = 0; i < sizes.length; i++) {
            int part = left / (sizes.length - i);
            if (sizes[i] > part) {
                return Math.max(1, part);
            }
            left -= sizes[i];
        }
        return mostRows;
    }

    /** Weighted sampling without replacement: the rows whose exponential clocks ring first, in their old order. */
    private static List<Example> thinned(List<Example> members, int most, SplittableRandom random) {
        double[] clocks = members.stream()
                .mapToDouble(row -> -StrictMath.log(1 - random.nextDouble()) / row.weight())
                .toArray();
        return IntStream.range(0, clocks.length)
                .boxed()
                .sorted(Comparator.comparingDouble(row -> clocks[row]))
                .limit(most)
                .sorted()
                .map(members::get)
                .toList();
    }

    int[] all() {
        return IntStream.range(0, rows.size()).toArray();
    }

    /** Whole subjects if every fold then has every class, and otherwise runs of neighbouring rows. */
    List<Partition> folds(int folds) {
        if (rows.stream().allMatch(row -> row.origin().isPresent())) {
            List<Partition> bySubject = bySubject(folds);
            if (bySubject.stream().allMatch(fold -> hasEveryClass(fold.heldOut()))) {
                return bySubject;
            }
        }
        return inRuns(folds);
    }

    private List<Partition> bySubject(int folds) {
        Map<String, Integer> places = new HashMap<>();
        int[] foldOfRow = new int[rows.size()];
        for (int row = 0; row < foldOfRow.length; row++) {
            String subject = rows.get(row).origin().orElseThrow().subject();
            foldOfRow[row] = places.computeIfAbsent(subject, unused -> places.size()) % folds;
        }
        return Partition.folds(all(), folds, row -> foldOfRow[row]);
    }

    private boolean hasEveryClass(int[] some) {
        return IntStream.of(some).map(classes::of).distinct().count() == classes.count();
    }

    private List<Partition> inRuns(int folds) {
        int[] sizes = new int[classes.count()];
        int[] places = new int[rows.size()];
        for (int row = 0; row < places.length; row++) {
            places[row] = sizes[classes.of(row)]++;
        }
        return Partition.folds(all(), folds, row -> {
            int size = sizes[classes.of(row)];
            return places[row] * Math.min(size, folds * RUNS_A_FOLD) / size % folds;
        });
    }
}
