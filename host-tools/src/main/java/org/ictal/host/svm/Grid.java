package org.ictal.host.svm;

import java.util.Arrays;
import java.util.List;
import org.ictal.core.IctalException;

/** The costs and gammas to choose from. */
public record Grid(List<Double> costs, List<Double> gammas) {
    /** That of Averty, Daré-Emzivat and Boudraa. */
    public static final Grid PAPER = new Grid(
            List.of(1.0, 10.0, 50.0, 100.0, 250.0, 500.0, 750.0, 1000.0), List.of(0.1, 0.5, 1.0, 5.0, 10.0, 50.0));

    public record Point(double cost, double gamma) {
        /** Fits a partition, and gives the class of each row that it holds out. */
        public int[] predict(Classes classes, Gram gram, Partition partition) {
            gram.setGamma(gamma);
            Machine machine = Machine.fit(classes, gram, partition.fitting(), cost);
            return Arrays.stream(partition.heldOut()).map(machine::predict).toArray();
        }
    }

    public Grid {
        if (costs.isEmpty() || gammas.isEmpty()) {
            throw new IctalException("svm.costs and svm.gammas each need at least one number.");
        }
        costs = costs.stream().distinct().sorted().toList();
        gammas = gammas.stream().distinct().sorted().toList();
    }

    /** The point with the fewest mistakes on the held-out rows; of equals, the smallest gamma and then cost. */
    public Point best(Classes classes, Gram gram, List<Partition> partitions) {
        Point best = new Point(costs.get(0), gammas.get(0));
        double fewest = Double.POSITIVE_INFINITY;
        // A large gamma is quick to fit, and sets a mark that rules out most of the slow points early.
        for (int place = gammas.size() - 1; place >= 0; place--) {
            double gamma = gammas.get(place);
            gram.setGamma(gamma);
            double[] mistakes = new double[costs.size()];
            for (Partition partition : partitions) {
                addMistakes(classes, gram, partition, fewest, mistakes);
            }
            for (int i = mistakes.length - 1; i >= 0; i--) {
                if (mistakes[i] <= fewest) {
                    fewest = mistakes[i];
                    best = new Point(costs.get(i), gamma);
                }
            }
        }
        return best;
    }

    /** Skips only fits that cannot change the choice: those of a cost that has lost already, or that would repeat. */
    private void addMistakes(Classes classes, Gram gram, Partition partition, double toBeat, double[] mistakes) {
        boolean settled = false;
        double latest = 0;
        for (int i = 0; i < mistakes.length; i++) {
            if (mistakes[i] > toBeat) {
                continue;
            }
            if (!settled) {
                Machine machine = Machine.fit(classes, gram, partition.fitting(), costs.get(i));
                latest = machine.mistakes(partition.heldOut());
                settled = !machine.isHeldByCost();
            }
            mistakes[i] += latest;
        }
    }
}
