package org.ictal.host.training;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.ictal.host.measured.Stretch;

/** Stretches to fit on, and others held out to judge the fit. */
public record Fold(List<Stretch> fitting, List<Stretch> heldOut) {
    /**
     * Deals whole groups into at most {@code most} folds, and no more than there are groups with a
     * seizure. Seizures are spread evenly, then seizure-free time. The deal depends on no seed and no score.
     */
    public static List<Fold> byGroup(List<Stretch> stretches, Function<Stretch, Object> group, int most) {
        Map<Object, List<Stretch>> groups =
                stretches.stream().collect(Collectors.groupingBy(group, LinkedHashMap::new, Collectors.toList()));
        long withSeizures =
                groups.values().stream().filter(each -> seizures(each) > 0).count();
        List<List<Stretch>> hands = new ArrayList<>();
        while (hands.size() < Math.min(most, withSeizures)) {
            hands.add(new ArrayList<>());
        }
        if (hands.size() < 2) {
            return List.of();
        }
        Comparator<List<Stretch>> bySeizures = Comparator.comparingInt(Fold::seizures);
        Comparator<List<Stretch>> byTime = Comparator.comparingDouble(Fold::seconds);
        for (List<Stretch> each :
                groups.values().stream().sorted(bySeizures.reversed()).toList()) {
            hands.stream()
                    .min(seizures(each) > 0 ? bySeizures : byTime)
                    .orElseThrow()
                    .addAll(each);
        }
        return hands.stream().map(hand -> holdingOut(hand, stretches)).toList();
    }

    public static Fold holdingOut(List<Stretch> heldOut, List<Stretch> all) {
        return new Fold(
                all.stream().filter(each -> !heldOut.contains(each)).toList(),
                all.stream().filter(heldOut::contains).toList());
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
