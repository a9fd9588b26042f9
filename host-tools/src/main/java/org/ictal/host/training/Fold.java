package org.ictal.host.training;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ictal.host.measured.Stretch;

/** Stretches to fit on, and others held out to judge the fit. */
public record Fold(List<Stretch> fitting, List<Stretch> heldOut) {
    /**
     * Deals whole groups into at most {@code most} folds, and no more than there are groups with a
     * seizure. Seizures are spread evenly, then seizure-free time. The deal depends on no seed and no score.
     */
    public static List<Fold> byGroup(List<Stretch> stretches, Function<Stretch, Object> group, int most) {
        Collection<List<Stretch>> groups = grouped(stretches, group);
        long withSeizures = groups.stream().filter(each -> seizures(each) > 0).count();
        List<List<Stretch>> hands = new ArrayList<>();
        while (hands.size() < Math.min(most, withSeizures)) {
            hands.add(new ArrayList<>());
        }
        if (hands.size() < 2) {
            return List.of();
        }
        Comparator<List<Stretch>> bySeizures = Comparator.comparingInt(Fold::seizures);
        Comparator<List<Stretch>> byTime = Comparator.comparingDouble(Fold::seconds);
        for (List<Stretch> each : groups.stream().sorted(bySeizures.reversed()).toList()) {
            hands.stream()
                    .min(seizures(each) > 0 ? bySeizures : byTime)
                    .orElseThrow()
                    .addAll(each);
        }
        return hands.stream().map(hand -> holdingOut(hand, stretches)).toList();
    }

    /** Deals whole groups round the folds in the order of their strata, so each fold gets its share of each. */
    static List<Fold> stratified(
            List<Stretch> stretches, Function<Stretch, Object> group, ToIntFunction<Stretch> stratum, int most) {
        Map<Integer, List<List<Stretch>>> strata = grouped(stretches, group).stream()
                .collect(Collectors.groupingBy(
                        each -> each.stream().mapToInt(stratum).max().orElseThrow(),
                        TreeMap::new,
                        Collectors.toList()));
        List<List<Stretch>> hands = new ArrayList<>();
        int dealt = 0;
        for (List<Stretch> each : strata.values().stream().flatMap(List::stream).toList()) {
            if (dealt < most) {
                hands.add(new ArrayList<>());
            }
            hands.get(dealt++ % most).addAll(each);
        }
        return hands.size() < 2
                ? List.of()
                : hands.stream().map(hand -> holdingOut(hand, stretches)).toList();
    }

    private static Collection<List<Stretch>> grouped(List<Stretch> stretches, Function<Stretch, Object> group) {
        return stretches.stream()
                .collect(Collectors.groupingBy(group, LinkedHashMap::new, Collectors.toList()))
                .values();
    }

    public static Fold holdingOut(List<Stretch> heldOut, List<Stretch> all) {
        Set<Stretch> held = new HashSet<>(heldOut);
        return new Fold(
                all.stream().filter(each -> !held.contains(each)).toList(),
                all.stream().filter(held::contains).toList());
    }

    /** Adds borrowed stretches to folds. A subject who is in the folds already stays on the same side. */
    static List<Fold> lending(List<Fold> folds, List<Stretch> borrowed) {
        List<String> subjects =
                borrowed.stream().map(Stretch::subject).distinct().toList();
        List<Fold> larger = new ArrayList<>();
        for (int index = 0; index < folds.size(); index++) {
            List<Stretch> fitting = new ArrayList<>(folds.get(index).fitting());
            List<Stretch> heldOut = new ArrayList<>(folds.get(index).heldOut());
            for (Stretch each : borrowed) {
                boolean dealtHere = subjects.indexOf(each.subject()) % folds.size() == index;
                boolean held = has(folds.get(index).heldOut(), each.subject())
                        || (dealtHere && !has(folds.get(index).fitting(), each.subject()));
                (held ? heldOut : fitting).add(each);
            }
            larger.add(new Fold(fitting, heldOut));
        }
        return larger;
    }

    /** Adds to the fitting side the borrowed stretches of everyone who is not held out. */
    public Fold borrowing(List<Stretch> borrowed) {
        Stream<Stretch> others = borrowed.stream().filter(each -> !has(heldOut, each.subject()));
        return new Fold(Stream.concat(fitting.stream(), others).toList(), heldOut);
    }

    private static boolean has(List<Stretch> stretches, String subject) {
        return stretches.stream().anyMatch(each -> each.subject().equals(subject));
    }

    /** Every stretch of the fold. */
    List<Stretch> all() {
        return Stream.concat(fitting.stream(), heldOut.stream()).toList();
    }

    private static int seizures(List<Stretch> stretches) {
        return stretches.stream()
                .mapToInt(each -> each.labels().seizures().size())
                .sum();
    }

    private static double seconds(List<Stretch> stretches) {
        return stretches.stream().mapToDouble(Stretch::durationSeconds).sum();
    }
}
