package org.ictal.host.training;

import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.ictal.core.classifier.InputScaling;
import org.ictal.host.learn.Example;
import org.ictal.host.learn.Learner;
import org.ictal.host.learn.Rounded;
import org.ictal.host.scoring.Roc;

/** A classifier's AUC over single windows, in floating point and in the device's integers. */
public record QuantisationCost(double floatAuc, double quantisedAuc) {
    public static final double MOST_ACCEPTED = 0.005;

    private static final int MOST_WINDOWS = 5000;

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

    /** Of the last class against the rest. */
    private static double auc(Function<float[], float[]> classifier, List<Example> windows) {
        DoubleStream.Builder positives = DoubleStream.builder();
        DoubleStream.Builder negatives = DoubleStream.builder();
        for (int row = 0; row < windows.size(); row += 1 + windows.size() / MOST_WINDOWS) {
            float[] probabilities = classifier.apply(windows.get(row).values());
            int last = probabilities.length - 1;
            (windows.get(row).label() == last ? positives : negatives).add(probabilities[last]);
        }
        return new Roc(positives.build().toArray(), negatives.build().toArray()).auc();
    }
}
