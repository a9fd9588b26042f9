package org.ictal.host.learn.cnn;

/** Numbers to learn, and the slope of the loss along each. */
final class Parameter {
    final float[] values;
    final float[] gradient;
    final boolean decays;

    Parameter(int size, boolean decays) {
        values = new float[size];
        gradient = new float[size];
        this.decays = decays;
    }
}
