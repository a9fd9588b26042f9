package org.ictal.host.learn;

import org.ictal.core.classifier.Classifier;
import org.ictal.core.classifier.InputScaling;

/** Fits one kind of classifier. Register a new one in {@code recipe.Learners}. */
public interface Learner {
    Fitted fit(Examples examples, InputScaling scaling, long seed);

    /** Moves a classifier of this kind toward new examples while keeping what it knows. */
    Fitted adapt(Classifier start, Examples examples, InputScaling scaling, long seed);

    /** A classifier for the device, and the same one before rounding, to tell what rounding cost. */
    record Fitted(Classifier quantised, Unrounded unrounded) {}

    /** Class probabilities from unscaled features, in floating point throughout. */
    @FunctionalInterface
    interface Unrounded {
        float[] probabilities(float[] features);
    }
}
