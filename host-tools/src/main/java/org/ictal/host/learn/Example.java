package org.ictal.host.learn;

/** One labelled row. Its weight is its share of the training that it should get. */
public final class Example {
    private final float[] values;
    private final int label;
    private final double weight;

    /** Keeps {@code values} without copying, since a training set is large. */
    public Example(float[] values, int label, double weight) {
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
}
