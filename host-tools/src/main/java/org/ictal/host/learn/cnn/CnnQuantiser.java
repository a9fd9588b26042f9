package org.ictal.host.learn.cnn;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ictal.core.classifier.Int8Cnn;
import org.ictal.core.classifier.Int8Layer;
import org.ictal.core.classifier.Int8Network;
import org.ictal.core.classifier.Int8Stage;

/**
 * Rounds a network to integers. Every plane's step comes from its range on a sample and is folded into the
 * weights that read it. Batch normalisation and ReLU join the layer before them, and dropout goes.
 */
final class CnnQuantiser {
    /** Room above the largest activation seen, for inputs unlike the sample. */
    private static final double HEADROOM = 1.25;
    /** Gives a plane that never fired on the sample a usable range. */
    private static final double LEAST_ACTIVATION = 0.1;

    private final List<Layer> layers;
    private final double[][] ranges;
    /** What one integer is worth in each plane that the next stage reads. */
    private double[] steps;

    private CnnQuantiser(FloatCnn network) {
        layers = network.layers();
        ranges = layers.stream()
                .map(layer -> filled(layer.out().planes(), LEAST_ACTIVATION))
                .toArray(double[][]::new);
        steps = filled(network.input().planes(), FloatCnn.INPUT_STEP);
    }

    static Int8Cnn quantise(FloatCnn network, List<float[][]> sample) {
        CnnQuantiser quantiser = new CnnQuantiser(network);
        sample.forEach(quantiser::widenRanges);
        List<Int8Stage> stages = new ArrayList<>();
        for (int i = 0; i < network.layers().size(); i++) {
            if (network.layers().get(i) instanceof Convolution convolution) {
                stages.add(quantiser.filters(convolution, i));
            } else if (network.layers().get(i) instanceof Pooling pooling) {
                stages.add(quantiser.pool(pooling, i));
            }
        }
        return new Int8Cnn(stages);
    }

    private void widenRanges(float[][] batch) {
        float[][] values = batch;
        for (int i = 0; i < layers.size(); i++) {
            values = layers.get(i).apply(values);
            for (int plane = 0; plane < values.length; plane++) {
                ranges[i][plane] = Math.max(ranges[i][plane], Planes.largestMagnitude(values[plane]));
            }
        }
    }

    private Int8Stage filters(Convolution convolution, int index) {
        int filters = convolution.out().planes();
        double[] slopes = filled(filters, 1);
        double[] intercepts = filled(filters, 0);
        int last = layers.size() - 1;
        int end = index;
        if (end < last && layers.get(end + 1) instanceof BatchNormalisation normalisation) {
            Arrays.setAll(slopes, normalisation::slope);
            Arrays.setAll(intercepts, normalisation::intercept);
            end++;
        }
        boolean rectified = end < last && layers.get(end + 1) instanceof Rectifier;
        double[] outSteps = index == last
                ? filled(filters, 1.0 / Int8Network.STEPS_PER_LOGIT)
                : stepsAfter(rectified ? end + 1 : end);
        double[][] weights = new double[filters][convolution.inputs()];
        double[] biases = new double[filters];
        for (int filter = 0; filter < filters; filter++) {
            biases[filter] = (slopes[filter] * convolution.bias(filter) + intercepts[filter]) / outSteps[filter];
            for (int input = 0; input < convolution.inputs(); input++) {
                double weight = slopes[filter] * convolution.weight(filter, input);
                weights[filter][input] = weight * steps[input % steps.length] / outSteps[filter];
            }
        }
        steps = outSteps;
        return new Int8Stage.Filters(convolution.sweep, rectified, Int8Layer.quantise(weights, biases));
    }

    private Int8Stage pool(Pooling pooling, int index) {
        if (pooling.kind == Pooling.Kind.MAXIMUM) {
            return new Int8Stage.Maximum(pooling.sweep);
        }
        double[] finest = stepsAfter(index);
        List<Integer> gains = new ArrayList<>();
        for (int plane = 0; plane < steps.length; plane++) {
            int gain = (int) Math.max(1, Math.min(Int8Stage.Mean.LARGEST_GAIN, steps[plane] / finest[plane]));
            gains.add(gain);
            steps[plane] /= gain;
        }
        return new Int8Stage.Mean(pooling.sweep, gains);
    }

    private double[] stepsAfter(int layer) {
        return Arrays.stream(ranges[layer])
                .map(range -> HEADROOM * range / Int8Network.LARGEST_ACTIVATION)
                .toArray();
    }

    private static double[] filled(int length, double value) {
        double[] values = new double[length];
        Arrays.fill(values, value);
        return values;
    }
}
