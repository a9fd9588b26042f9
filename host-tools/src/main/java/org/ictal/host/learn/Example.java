package org.ictal.host.learn;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One labelled row. Its weight is its share of the training that it should get. */
public final class Example {
    private final float[] values;
    private final int label;
    private final double weight;
    private final @Nullable Origin origin;

    /** Keeps {@code values} without copying, since a training set is large. */
    public Example(float[] values, int label, double weight) {
        this(values, label, weight, null);
    }

    public Example(float[] values, int label, double weight, @Nullable Origin origin) {
        this.origin = origin;
        this.values = values;
        this.label = label;
        this.weight = weight;
    }

    public float[] values() {
        return values;
    }

    public int label() {
        return label;
    }

    public double weight() {
        return weight;
    }

    public Optional<Origin> origin() {
        return Optional.ofNullable(origin);
    }

    public Example weighing(double other) {
        return new Example(values, label, other, origin);
    }
}
