package org.ictal.host.learn;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.ejml.data.FMatrixRMaj;

/** Dense layers with ReLU between them and softmax at the end, as they are trained. */
record FloatNetwork(List<DenseLayer> layers) {
    static FloatNetwork random(int inputs, List<Integer> hidden, int classes, SplittableRandom random) {
        List<DenseLayer> layers = new ArrayList<>();
        int width = inputs;
        for (int units : hidden) {
            layers.add(new DenseLayer(width, units));
            width = units;
        }
        layers.add(new DenseLayer(width, classes));
        layers.forEach(layer -> layer.randomise(random));
        return new FloatNetwork(layers);
    }

    /** The batch, each hidden layer's activations, and last the probabilities. */
    List<FMatrixRMaj> forward(FMatrixRMaj batch) {
        return forward(batch, 0, new SplittableRandom(0));
    }

    private List<FMatrixRMaj> forward(FMatrixRMaj batch, float dropout, SplittableRandom random) {
        List<FMatrixRMaj> values = new ArrayList<>(List.of(batch));
        for (int i = 0; i < layers.size(); i++) {
            FMatrixRMaj out = layers.get(i).forward(values.get(i));
            if (i == layers.size() - 1) {
                softmax(out);
            } else {
                rectify(out, dropout, random);
            }
            values.add(out);
        }
        return values;
    }

    /** Sets every layer's gradients of the mean cross-entropy, and returns that loss. */
    double backpropagate(FMatrixRMaj batch, int[] labels, float dropout, SplittableRandom random) {
        List<FMatrixRMaj> values = forward(batch, dropout, random);
        FMatrixRMaj gradient = values.get(layers.size());
        double loss = 0;
        for (int row = 0; row < labels.length; row++) {
            loss -= Math.log(gradient.get(row, labels[row])) / labels.length;
            gradient.add(row, labels[row], -1);
        }
        for (int i = 0; i < gradient.getNumElements(); i++) {
            gradient.data[i] /= labels.length;
        }
        for (int i = layers.size() - 1; i > 0; i--) {
            FMatrixRMaj activations = values.get(i);
            layers.get(i).findGradients(activations, gradient);
            gradient = layers.get(i).inputGradient(gradient);
            for (int j = 0; j < gradient.getNumElements(); j++) {
                gradient.data[j] *= activations.data[j] > 0 ? 1 / (1 - dropout) : 0;
            }
        }
        layers.get(0).findGradients(batch, gradient);
        return loss;
    }

    /** Units that survive dropout are scaled up, so nothing changes when it is off. */
    private static void rectify(FMatrixRMaj values, float dropout, SplittableRandom random) {
        for (int i = 0; i < values.getNumElements(); i++) {
            boolean kept = values.data[i] > 0 && (dropout == 0 || random.nextFloat() >= dropout);
            values.data[i] = kept ? values.data[i] / (1 - dropout) : 0;
        }
    }

    private static void softmax(FMatrixRMaj logits) {
        float[] data = logits.data;
        for (int from = 0; from < logits.getNumElements(); from += logits.numCols) {
            int to = from + logits.numCols;
            float largest = Float.NEGATIVE_INFINITY;
            for (int i = from; i < to; i++) {
                largest = Math.max(largest, data[i]);
            }
            float sum = 0;
            for (int i = from; i < to; i++) {
                data[i] = (float) StrictMath.exp(data[i] - largest);
                sum += data[i];
            }
            for (int i = from; i < to; i++) {
                data[i] /= sum;
            }
        }
    }
}
