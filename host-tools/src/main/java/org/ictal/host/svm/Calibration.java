package org.ictal.host.svm;

import java.util.ArrayList;
import java.util.List;

/**
 * Finds the slope that turns one boundary's decisions into log odds, from rows that it was not fitted on
 * (Platt). There is no offset, so a probability of one half stays on the boundary.
 */
final class Calibration {
    private static final double GENTLEST = 0.1;
    private static final double STEEPEST = 20;
    private static final int HALVINGS = 30;

    /** {@code agreement} is the decision, with its sign turned so that positive is right. */
    private record Outcome(double agreement, double weight) {}

    private final List<Outcome> outcomes = new ArrayList<>();

    void add(Machine machine, Machine.Pair pair, int[] heldOut) {
        Classes classes = machine.classes();
        for (int row : heldOut) {
            int label = classes.of(row);
            if (label == pair.first() || label == pair.second()) {
                double decision = pair.margin().decide(machine.gram(), row);
                outcomes.add(new Outcome(label == pair.second() ? decision : -decision, classes.weight(label)));
            }
        }
    }

    /** The log loss is convex in the slope, so its least is where its derivative changes sign. */
    double slope() {
        double low = GENTLEST;
        double high = STEEPEST;
        for (int i = 0; i < HALVINGS; i++) {
            double middle = (low + high) / 2;
            if (lossDerivative(middle) < 0) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** The target falls a little short of certainty, or classes that never overlap would have no best slope. */
    private double lossDerivative(double slope) {
        double target = (outcomes.size() + 1.0) / (outcomes.size() + 2);
        double sum = 0;
        for (Outcome outcome : outcomes) {
            double right = 1 / (1 + StrictMath.exp(-slope * outcome.agreement()));
            sum += outcome.weight() * (right - target) * outcome.agreement();
        }
        return sum;
    }
}
