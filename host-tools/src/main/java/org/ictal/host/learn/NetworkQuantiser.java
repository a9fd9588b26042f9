package org.ictal.host.learn;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.FMatrixRMaj;
import org.ictal.core.classifier.InputScaling;
import org.ictal.core.classifier.Int8Layer;
import org.ictal.core.classifier.Int8Network;

/** Converts between a network in real units and one in integer steps. */
final class NetworkQuantiser {
    /** The network is trained on standard deviations, and the device feeds it int8 steps. */
    static final float INPUT_STEP = Examples.DEVIATIONS_IN_RANGE / InputScaling.LIMIT;

    /** Room above the largest activation seen, for inputs unlike the sample. */
    private static final double HEADROOM = 1.25;
    /** Gives a unit that never fired on the sample a usable range. */
    private static final double LEAST_ACTIVATION = 0.1;

    private NetworkQuantiser() {}

    /** Each hidden unit's step comes from its range on {@code sample}, and is folded into the next layer. */
    static Int8Network quantise(FloatNetwork network, FMatrixRMaj sample) {
        List<FMatrixRMaj> activations = network.forward(sample);
        List<Int8Layer> layers = new ArrayList<>();
        double[] inputSteps = filled(sample.numCols, INPUT_STEP);
        for (int i = 0; i < network.layers().size(); i++) {
            DenseLayer layer = network.layers().get(i);
            double[] outputSteps = i == network.layers().size() - 1
                    ? filled(layer.outputs(), 1.0 / Int8Network.STEPS_PER_LOGIT)
                    : stepsFor(activations.get(i + 1));
            double[][] weights = new double[layer.outputs()][layer.inputs()];
            double[] biases = new double[layer.outputs()];
            for (int output = 0; output < biases.length; output++) {
                biases[output] = layer.biases.get(output) / outputSteps[output];
                for (int input = 0; input < layer.inputs(); input++) {
                    weights[output][input] = layer.weights.get(input, output) * inputSteps[input] / outputSteps[output];
                }
            }
            layers.add(Int8Layer.quantise(weights, biases));
            inputSteps = outputSteps;
        }
        return new Int8Network(layers);
    }

    /** The same function in real units. A ReLU commutes with scaling, so any hidden step will do. */
    static FloatNetwork restore(Int8Network network) {
        List<DenseLayer> layers = new ArrayList<>();
        for (int i = 0; i < network.layers().size(); i++) {
            Int8Layer stored = network.layers().get(i);
            double outputStep = i == network.layers().size() - 1 ? 1.0 / Int8Network.STEPS_PER_LOGIT : INPUT_STEP;
            DenseLayer layer = new DenseLayer(stored.inputs(), stored.outputs());
            for (int output = 0; output < stored.outputs(); output++) {
                layer.biases.set(output, (float) (stored.bias(output) * outputStep));
                for (int input = 0; input < stored.inputs(); input++) {
                    layer.weights.set(input, output, (float) (stored.weight(output, input) * outputStep / INPUT_STEP));
                }
            }
            layers.add(layer);
        }
        return new FloatNetwork(layers);
    }

    private static double[] stepsFor(FMatrixRMaj activations) {
        double[] steps = new double[activations.numCols];
        for (int unit = 0; unit < steps.length; unit++) {
            double largest = LEAST_ACTIVATION;
            for (int row = 0; row < activations.numRows; row++) {
                largest = Math.max(largest, activations.get(row, unit));
            }
            steps[unit] = HEADROOM * largest / Int8Network.LARGEST_ACTIVATION;
        }
        return steps;
    }

    private static double[] filled(int length, double value) {
        double[] values = new double[length];
        Arrays.fill(values, value);
        return values;
    }
}
