package org.ictal.host.learn;

import java.util.List;
import org.ictal.core.IctalException;
import org.ictal.core.classifier.Classifier;
import org.ictal.core.classifier.InputScaling;

/** Fits one kind of classifier. Register a new one in {@code recipe.Learners}. */
public interface Learner {
    Fitted fit(Examples examples, InputScaling scaling, long seed);

    /** How features become int8. A kind that shares weights between inputs, or measures distances, may want its own. */
    default InputScaling scalingFor(Examples examples) {
        return examples.fitScaling();
    }

    /** Moves a classifier of this kind toward new examples while keeping what it knows. */
    default Fitted adapt(Classifier start, Examples examples, InputScaling scaling, long seed) {
        throw new IctalException(
                "a " + start.kind() + " classifier cannot be adapted. Train a new model with --recipe.");
    }

    /** The classifier that {@link #adapt} starts from, as the kind that the learner makes. */
    static <T extends Classifier> T startingFrom(Classifier start, Class<T> kind) {
        if (!kind.isInstance(start)) {
            throw new IctalException("the model to start from has another kind of classifier (" + start.kind()
                    + ") than the recipe. Make them agree, or remove 'prior'.");
        }
        return kind.cast(start);
    }

    /**
     * A classifier for the device, and the same one before rounding, to tell what rounding cost.
     *
     * @param history the learning curve; empty for a kind that has no epochs
     */
    record Fitted(Classifier quantised, Unrounded unrounded, List<Epoch> history) {
        public Fitted(Classifier quantised, Unrounded unrounded) {
            this(quantised, unrounded, List.of());
        }
    }

    /** Class probabilities from unscaled features, in floating point throughout. */
    @FunctionalInterface
    interface Unrounded {
        float[] probabilities(float[] features);
    }
}
