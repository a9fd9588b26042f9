package org.ictal.host.learn.cnn;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.ictal.core.classifier.InputScaling;
import org.ictal.core.convolution.Shape;
import org.ictal.host.learn.Epoch;
import org.ictal.host.learn.Example;
import org.ictal.host.learn.Examples;
import org.ictal.host.learn.HeldOut;
import org.ictal.host.learn.Learner;

/** Trains a convolutional network and rounds it to int8. */
public record CnnLearner(InputShape input, Architecture architecture, Schedule schedule) implements Learner {
    private static final int CALIBRATION_WINDOWS = 512;
    /** A plane's int8 range ends at its furthest value, or at this many standard deviations if that is less. */
    private static final double MOST_DEVIATIONS = 6;

    private static final double LEAST_RANGE = 1e-3;

    @Override
    public Fitted fit(Examples examples, InputScaling scaling, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        FloatCnn network = architecture.build(input.of(examples.width()), examples.classes(), random);
        Training training = new Training(network, schedule, scaling, random);
        Optional<HeldOut> parts = HeldOut.of(examples, schedule.heldOut(), seed);
        List<List<Example>> checking = parts.map(each -> training.draw(each.checking(), schedule.epochWindows() / 2))
                .orElse(List.of());
        List<Epoch> history = training.run(parts.map(HeldOut::fitting).orElse(examples), checking);
        List<float[][]> sample = training.draw(examples, CALIBRATION_WINDOWS).stream()
                .map(training::inputs)
                .toList();
        return new Fitted(
                CnnQuantiser.quantise(network, sample), features -> network.probabilities(features, scaling), history);
    }

    /** A kernel meets every position with the same weights, so a plane has one centre and one scale. */
    @Override
    public InputScaling scalingFor(Examples examples) {
        Shape shape = input.of(examples.width());
        float[] centres = new float[shape.size()];
        float[] stepsPerUnit = new float[shape.size()];
        for (int from = 0; from < shape.size(); from += shape.positions()) {
            scalePlane(examples, from, from + shape.positions(), centres, stepsPerUnit);
        }
        return new InputScaling(centres, stepsPerUnit);
    }

    private static void scalePlane(Examples examples, int from, int to, float[] centres, float[] stepsPerUnit) {
        double mean = 0;
        double meanSquare = 0;
        float least = Float.POSITIVE_INFINITY;
        float most = Float.NEGATIVE_INFINITY;
        for (Example row : examples.rows()) {
            double share = row.weight() / examples.totalWeight() / (to - from);
            for (int feature = from; feature < to; feature++) {
                float value = row.values()[feature];
                mean += share * value;
                meanSquare += share * value * value;
                least = Math.min(least, value);
                most = Math.max(most, value);
            }
        }
        double deviation = Math.sqrt(Math.max(0, meanSquare - mean * mean));
        double range = Math.min(MOST_DEVIATIONS * deviation, Math.max(most - mean, mean - least));
        Arrays.fill(centres, from, to, (float) mean);
        Arrays.fill(stepsPerUnit, from, to, (float) (InputScaling.LIMIT / Math.max(LEAST_RANGE, range)));
    }
}
