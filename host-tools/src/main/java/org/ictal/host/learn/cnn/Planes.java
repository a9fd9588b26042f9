package org.ictal.host.learn.cnn;

/** Sums over one plane of a batch. */
final class Planes {
    private Planes() {}

    static double sum(float[] plane) {
        double sum = 0;
        for (float value : plane) {
            sum += value;
        }
        return sum;
    }

    static double largestMagnitude(float[] plane) {
        float largest = 0;
        for (float value : plane) {
            largest = Math.max(largest, Math.abs(value));
        }
        return largest;
    }
}
