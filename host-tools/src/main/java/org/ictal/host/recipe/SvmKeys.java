package org.ictal.host.recipe;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.ictal.core.Require;
import org.ictal.core.kernel.Distance;
import org.ictal.host.learn.Learner;
import org.ictal.host.svm.Grid;
import org.ictal.host.svm.SvmLearner;

/** The keys of {@code classifier = svm}. */
final class SvmKeys {
    private static final Grid FOR_STANDARDISED = new Grid(List.of(1.0, 10.0, 100.0), List.of(0.1, 0.3, 1.0, 3.0));

    private static final double SMALLEST = 1e-6;
    private static final double LARGEST = 1e5;
    private static final int USUAL_ROWS = 2000;
    private static final int FEWEST_ROWS = 20;
    private static final int MOST_ROWS = 8000;

    private SvmKeys() {}

    static Learner learner(RecipeKeys keys) {
        List<String> labels =
                Arrays.stream(Distance.values()).map(Distance::label).toList();
        Distance distance = Distance.labelled(keys.oneOf("svm.kernel", Distance.GAUSSIAN.label(), labels));
        Grid usual = distance == Distance.GAUSSIAN ? FOR_STANDARDISED : Grid.PAPER;
        return new SvmLearner(
                distance,
                new Grid(numbers(keys, "svm.costs", usual.costs()), numbers(keys, "svm.gammas", usual.gammas())),
                keys.whole("svm.windows", USUAL_ROWS, FEWEST_ROWS, MOST_ROWS));
    }

    private static List<Double> numbers(RecipeKeys keys, String key, List<Double> byDefault) {
        return keys.list(
                key,
                byDefault.stream().map(Require::plain).collect(Collectors.joining(" ")),
                text -> Require.inRange(key, RecipeKeys.parseNumber(key, text), SMALLEST, LARGEST));
    }
}
