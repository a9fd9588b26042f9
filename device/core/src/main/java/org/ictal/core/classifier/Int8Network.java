package org.ictal.core.classifier;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.ictal.core.Arena;
import org.ictal.core.IctalException;
import org.ictal.core.Require;
import org.ictal.core.binary.ByteReader;
import org.ictal.core.binary.ByteWriter;

/**
 * A feed-forward network; with one layer it is logistic regression. Hidden outputs are clamped to 0..255,
 * which is the ReLU. The last layer gives a logit for each class in 256ths, and only the softmax of
 * those is in floating point.
 */
public record Int8Network(List<Int8Layer> layers) implements Classifier {
    public static final int LARGEST_ACTIVATION = 255;
    public static final int STEPS_PER_LOGIT = 256;

    static final String KIND = "network";
    private static final int MOST_LAYERS = 16;

    public Int8Network {
        layers = List.copyOf(layers);
        Require.inRange("the number of layers", layers.size(), 1, MOST_LAYERS);
        for (int i = 1; i < layers.size(); i++) {
            if (layers.get(i).inputs() != layers.get(i - 1).outputs()) {
                throw new IctalException("layer " + (i + 1) + " does not fit the layer before it.");
            }
        }
    }

    @Override
    public String kind() {
        return KIND;
    }

    @Override
    public String describe() {
        return layers.stream()
                .map(layer -> "-" + layer.outputs())
                .collect(Collectors.joining("", "int8 network, " + inputs(), ""));
    }

    @Override
    public int inputs() {
        return layers.get(0).inputs();
    }

    @Override
    public int classes() {
        return layers.get(layers.size() - 1).outputs();
    }

    @Override
    public Inference prepare(Arena arena) {
        int[][] values = new int[layers.size() + 1][];
        values[0] = arena.ints(inputs());
        for (int i = 0; i < layers.size(); i++) {
            values[i + 1] = arena.ints(layers.get(i).outputs());
        }
        return (inputs, probabilities) -> classify(inputs, values, probabilities);
    }

    private void classify(byte[] inputs, int[][] values, float[] probabilities) {
        for (int i = 0; i < values[0].length; i++) {
            values[0][i] = inputs[i];
        }
        int last = layers.size() - 1;
        for (int i = 0; i < last; i++) {
            layers.get(i).apply(values[i], values[i + 1], 0, LARGEST_ACTIVATION);
        }
        layers.get(last).apply(values[last], values[last + 1], Short.MIN_VALUE, Short.MAX_VALUE);
        softmax(values[last + 1], probabilities);
    }

    static void softmax(int[] logits, float[] probabilities) {
        int largest = Integer.MIN_VALUE;
        for (int logit : logits) {
            largest = Math.max(largest, logit);
        }
        float sum = 0;
        for (int i = 0; i < logits.length; i++) {
            probabilities[i] = (float) StrictMath.exp((double) (logits[i] - largest) / STEPS_PER_LOGIT);
            sum += probabilities[i];
        }
        for (int i = 0; i < logits.length; i++) {
            probabilities[i] /= sum;
        }
    }

    @Override
    public void write(ByteWriter out) {
        out.u8(layers.size());
        layers.forEach(layer -> layer.write(out));
    }

    static Int8Network read(ByteReader in) {
        List<Int8Layer> layers = new ArrayList<>();
        for (int left = in.u8(); left > 0; left--) {
            layers.add(Int8Layer.read(in));
        }
        return new Int8Network(layers);
    }
}
