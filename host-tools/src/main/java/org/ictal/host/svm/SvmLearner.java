package org.ictal.host.svm;

import java.util.List;
import java.util.stream.Stream;
import org.ictal.core.classifier.InputScaling;
import org.ictal.core.kernel.Distance;
import org.ictal.host.learn.Examples;
import org.ictal.host.learn.Learner;

/**
 * A support vector machine. It is fitted on the int8 inputs and integer distances that the device will
 * see. The cost, gamma and probabilities come from folds of the training rows.
 */
public record SvmLearner(Distance distance, Grid grid, int mostRows) implements Learner {
    private static final int FOLDS = 3;

    @Override
    public InputScaling scalingFor(Examples examples) {
        return Space.scalingFor(distance, examples);
    }

    @Override
    public Fitted fit(Examples examples, InputScaling scaling, long seed) {
        Space space = Space.of(distance, scaling);
        Sample sample = Sample.of(examples, mostRows, seed);
        int[][] levels =
                sample.rows().stream().map(row -> space.rounded(row.values())).toArray(int[][]::new);
        Gram gram = new Gram(levels, distance, space.levelSize());
        List<Partition> folds = sample.folds(FOLDS);

        Grid.Point point = grid.best(sample.classes(), gram, folds);
        gram.setGamma(point.gamma());
        Machine machine = Machine.fit(sample.classes(), gram, sample.all(), point.cost());
        Solution solution = new Solution(space, point.gamma(), sample, machine, slopes(machine, folds, point.cost()));
        return new Fitted(solution.quantised(), solution::probabilities);
    }

    private static double[] slopes(Machine machine, List<Partition> folds, double cost) {
        List<Calibration> calibrations =
                Stream.generate(Calibration::new).limit(machine.pairs().size()).toList();
        for (Partition fold : folds) {
            Machine partial = Machine.fit(machine.classes(), machine.gram(), fold.fitting(), cost);
            for (int pair = 0; pair < calibrations.size(); pair++) {
                calibrations.get(pair).add(partial, partial.pairs().get(pair), fold.heldOut());
            }
        }
        return calibrations.stream().mapToDouble(Calibration::slope).toArray();
    }
}
