package org.ictal.host.learn;

import org.ictal.core.Arena;
import org.ictal.core.classifier.Classifier;
import org.ictal.core.classifier.InputScaling;

/** Runs the device's integer inference on rows of unscaled features. For one thread. */
public final class Rounded {
    private final InputScaling scaling;
    private final Classifier.Inference inference;
    private final byte[] inputs;
    private final int classes;

    public Rounded(Classifier classifier, InputScaling scaling) {
        this.scaling = scaling;
        inference = classifier.prepare(Arena.unlimited());
        inputs = new byte[classifier.inputs()];
        classes = classifier.classes();
    }

    public float[] probabilities(float[] features) {
        float[] probabilities = new float[classes];
        scaling.quantise(features, inputs);
        inference.classify(inputs, probabilities);
        return probabilities;
    }
}
