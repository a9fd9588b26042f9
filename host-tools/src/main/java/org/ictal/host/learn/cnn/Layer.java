package org.ictal.host.learn.cnn;

import java.util.List;
import java.util.SplittableRandom;
import org.ictal.core.convolution.Shape;

/** One step of a network. It leaves its input as it was. */
interface Layer {
    Shape out();

    /** As in use: it keeps nothing, so any thread may call it. */
    float[][] apply(float[][] in);

    /** As in training: it keeps what {@link #backward} needs. */
    float[][] forward(float[][] in, SplittableRandom random);

    /** Sets its parameters' gradients and returns its input's. It may write over {@code gradient}. */
    float[][] backward(float[][] gradient);

    default List<Parameter> parameters() {
        return List.of();
    }

    /** Everything that training changes. */
    default List<float[]> state() {
        return parameters().stream().map(parameter -> parameter.values).toList();
    }
}
