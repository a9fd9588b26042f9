package org.ictal.host.training;

import java.util.List;
import java.util.function.Function;
import org.ictal.core.classifier.InputScaling;
import org.ictal.core.model.Pipeline;
import org.ictal.host.learn.Example;
import org.ictal.host.learn.Learner;
import org.ictal.host.learn.Rounded;
import org.ictal.host.scoring.Roc;

/** A classifier's AUC over single windows, in floating point and in the device's integers. */
public record QuantisationCost(double floatAuc, double quantisedAuc) {
    public static final double MOST_ACCEPTED = 0.005;

    static QuantisationCost of(Learner.Fitted fitted, InputScaling scaling, List<Example> windows) {
        Rounded rounded = new Rounded(fitted.quantised(), scaling);
        return new QuantisationCost(
                auc(fitted.unrounded()::probabilities, windows), auc(rounded::probabilities, windows));
    }

    /** Leaves out those that had only one class to go on. */
    static QuantisationCost mean(List<QuantisationCost> costs) {
        List<QuantisationCost> known =
                costs.stream().filter(cost -> !Double.isNaN(cost.floatAuc)).toList();
        return new QuantisationCost(
                known.stream().mapToDouble(QuantisationCost::floatAuc).sum() / known.size(),
                known.stream().mapToDouble(QuantisationCost::quantisedAuc).sum() / known.size());
    }

    public double aucLost() {
        return floatAuc - quantisedAuc;
    }

    private static double auc(Function<float[], float[]> classifier, List<Example> windows) {
        return new Roc(scores(classifier, windows, Pipeline.SEIZURE), scores(classifier, windows, Pipeline.BACKGROUND))
                .auc();
    }

    private static double[] scores(Function<float[], float[]> classifier, List<Example> windows, int label) {
        return windows.stream()
                .filter(window -> window.label() == label)
                .mapToDouble(window -> classifier.apply(window.values())[Pipeline.SEIZURE])
                .toArray();
    }
}
