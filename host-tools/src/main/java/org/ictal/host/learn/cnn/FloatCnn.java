package org.ictal.host.learn.cnn;

import java.util.List;
import java.util.SplittableRandom;
import org.ictal.core.classifier.InputScaling;
import org.ictal.core.convolution.Shape;

/** Layers that end in a logit for each class, as they are trained. */
record FloatCnn(Shape input, List<Layer> layers) {
    /** What one int8 step of an input is worth to the first layer. It brings inputs to about unit variance. */
    static final float INPUT_STEP = 4f / InputScaling.LIMIT;

    /** Mean cross-entropy, and the share classified rightly. */
    record Score(double loss, double accuracy) {
        static final Score NONE = new Score(0, 0);

        Score plus(Score other, double share) {
            return new Score(loss + share * other.loss, accuracy + share * other.accuracy);
        }
    }

    float[][] batch(List<float[]> rows, InputScaling scaling) {
        int positions = input.positions();
        float[][] batch = new float[input.planes()][rows.size() * positions];
        for (int row = 0; row < rows.size(); row++) {
            float[] features = rows.get(row);
            for (int plane = 0; plane < batch.length; plane++) {
                for (int position = 0; position < positions; position++) {
                    int feature = plane * positions + position;
                    batch[plane][row * positions + position] = INPUT_STEP * scaling.steps(feature, features[feature]);
                }
            }
        }
        return batch;
    }

    float[] probabilities(float[] features, InputScaling scaling) {
        return softmax(logits(batch(List.of(features), scaling)), 0);
    }

    Score score(float[][] batch, int[] labels) {
        return toGradient(logits(batch), labels);
    }

    /** Sets every parameter's gradient of the batch's loss. */
    Score backpropagate(float[][] batch, int[] labels, SplittableRandom random) {
        float[][] values = batch;
        for (Layer layer : layers) {
            values = layer.forward(values, random);
        }
        Score score = toGradient(values, labels);
        for (int i = layers.size() - 1; i >= 0; i--) {
            values = layers.get(i).backward(values);
        }
        return score;
    }

    List<Parameter> parameters() {
        return layers.stream().flatMap(layer -> layer.parameters().stream()).toList();
    }

    List<float[]> snapshot() {
        return state().stream().map(float[]::clone).toList();
    }

    void restore(List<float[]> snapshot) {
        List<float[]> state = state();
        for (int i = 0; i < state.size(); i++) {
            System.arraycopy(snapshot.get(i), 0, state.get(i), 0, state.get(i).length);
        }
    }

    private List<float[]> state() {
        return layers.stream().flatMap(layer -> layer.state().stream()).toList();
    }

    private float[][] logits(float[][] batch) {
        float[][] values = batch;
        for (Layer layer : layers) {
            values = layer.apply(values);
        }
        return values;
    }

    /** Replaces the logits by the loss's gradient, (probability - truth) / examples. */
    private static Score toGradient(float[][] logits, int[] labels) {
        Score score = Score.NONE;
        for (int example = 0; example < labels.length; example++) {
            float[] probabilities = softmax(logits, example);
            int likeliest = 0;
            for (int label = 0; label < logits.length; label++) {
                likeliest = probabilities[label] > probabilities[likeliest] ? label : likeliest;
                logits[label][example] = (probabilities[label] - (label == labels[example] ? 1 : 0)) / labels.length;
            }
            double loss = -StrictMath.log(Math.max(Float.MIN_NORMAL, probabilities[labels[example]]));
            score = score.plus(new Score(loss, likeliest == labels[example] ? 1 : 0), 1.0 / labels.length);
        }
        return score;
    }

    private static float[] softmax(float[][] logits, int example) {
        float largest = Float.NEGATIVE_INFINITY;
        for (float[] ofClass : logits) {
            largest = Math.max(largest, ofClass[example]);
        }
        float[] probabilities = new float[logits.length];
        for (int label = 0; label < logits.length; label++) {
            probabilities[label] = (float) StrictMath.exp(logits[label][example] - largest);
        }
        float sum = (float) Planes.sum(probabilities);
        for (int label = 0; label < logits.length; label++) {
            probabilities[label] /= sum;
        }
        return probabilities;
    }
}
