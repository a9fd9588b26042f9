package org.ictal.host.learn;

import org.ictal.core.classifier.InputScaling;

/** Features as the device scales them, but not rounded. */
final class Steps {
    private Steps() {}

    static float[] of(float[] features, InputScaling scaling) {
        float[] steps = new float[features.length];
        for (int input = 0; input < steps.length; input++) {
            steps[input] = scaling.steps(input, features[input]);
        }
        return steps;
    }
}
