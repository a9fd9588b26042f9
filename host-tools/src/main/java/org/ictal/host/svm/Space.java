package org.ictal.host.svm;

import java.util.Arrays;
import org.ictal.core.IctalException;
import org.ictal.core.classifier.InputScaling;
import org.ictal.core.kernel.Distance;
import org.ictal.core.kernel.Levels;
import org.ictal.host.learn.Example;
import org.ictal.host.learn.Examples;

/**
 * Where distances are measured. The Gaussian kernel takes standardised features, and a mean over them, so
 * that one gamma suits any number. The others take features in their own unit, as distributions must be.
 *
 * @param levelSize the real size of a level
 */
record Space(Distance distance, InputScaling scaling, Levels levels, double levelSize) {
    private static final float LEAST_RANGE = 1e-6f;

    static InputScaling scalingFor(Distance distance, Examples examples) {
        if (distance == Distance.GAUSSIAN) {
            return examples.fitScaling();
        }
        float[] centres = new float[examples.width()];
        float[] stepsPerUnit = new float[centres.length];
        for (int input = 0; input < centres.length; input++) {
            float least = Float.POSITIVE_INFINITY;
            float most = Float.NEGATIVE_INFINITY;
            for (Example row : examples.rows()) {
                least = Math.min(least, row.values()[input]);
                most = Math.max(most, row.values()[input]);
            }
            if (distance == Distance.JENSEN_SHANNON) {
                least = originOfShares(least);
            }
            float range = Math.max(LEAST_RANGE, most - least);
            centres[input] = least + range / 2;
            stepsPerUnit[input] = Levels.STEPS / range;
        }
        return new InputScaling(centres, stepsPerUnit);
    }

    /** The other distances do not change when a feature is shifted. This one does. */
    private static float originOfShares(float least) {
        if (least < 0) {
            throw new IctalException("the jensen-shannon kernel compares distributions, and a feature is negative."
                    + " Use 'svm.kernel = gaussian', or only features such as degree shares with 'views = now'.");
        }
        return 0;
    }

    static Space of(Distance distance, InputScaling scaling) {
        int[] steps = new int[scaling.size()];
        if (distance == Distance.GAUSSIAN) {
            Arrays.fill(steps, Levels.PARTS);
            double deviationsPerStep = Examples.DEVIATIONS_IN_RANGE / InputScaling.LIMIT;
            return new Space(distance, scaling, new Levels(steps), deviationsPerStep / Math.sqrt(steps.length));
        }
        double widestStep = 0;
        for (int input = 0; input < steps.length; input++) {
            widestStep = Math.max(widestStep, 1.0 / scaling.stepsPerUnit(input));
        }
        double partSize = widestStep / Levels.LARGEST_STEP;
        Arrays.setAll(steps, input -> (int) Math.round(1.0 / scaling.stepsPerUnit(input) / partSize));
        return new Space(distance, scaling, new Levels(steps), partSize * Levels.PARTS);
    }

    byte[] inputs(float[] features) {
        byte[] inputs = new byte[features.length];
        scaling.quantise(features, inputs);
        return inputs;
    }

    int[] rounded(float[] features) {
        int[] rounded = new int[features.length];
        levels.of(inputs(features), 0, rounded);
        return rounded;
    }

    /** The real distance from a vector to features that are not rounded, in floating point. */
    double unroundedDistance(int[] vector, float[] features) {
        double sum = 0;
        for (int input = 0; input < vector.length; input++) {
            double p = levelSize * vector[input];
            double q = levelSize * levels.perStep(input) * (scaling.steps(input, features[input]) + InputScaling.LIMIT);
            sum = switch (distance) {
                case JENSEN_SHANNON -> sum + (timesLog(p) + timesLog(q)) / 2 - timesLog((p + q) / 2);
                case TOTAL_VARIATION -> Math.max(sum, Math.abs(p - q));
                case EUCLIDEAN, GAUSSIAN -> sum + (p - q) * (p - q);
            };
        }
        return distance == Distance.EUCLIDEAN ? Math.sqrt(sum) : sum;
    }

    private static double timesLog(double x) {
        return x > 0 ? x * StrictMath.log(x) : 0;
    }
}
