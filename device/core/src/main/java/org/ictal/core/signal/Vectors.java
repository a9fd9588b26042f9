package org.ictal.core.signal;

/** Sums over runs of samples. */
public final class Vectors {
    private static final int UNROLL = 4;

    private Vectors() {}

    /** Four running sums, because the JIT may not reorder float additions to overlap them itself. */
    public static float dot(float[] a, int fromA, float[] b, int fromB, int length) {
        float sum0 = 0;
        float sum1 = 0;
        float sum2 = 0;
        float sum3 = 0;
        int whole = length - length % UNROLL;
        for (int i = 0; i < whole; i += UNROLL) {
            sum0 += a[fromA + i] * b[fromB + i];
            sum1 += a[fromA + i + 1] * b[fromB + i + 1];
            sum2 += a[fromA + i + 2] * b[fromB + i + 2];
            sum3 += a[fromA + i + 3] * b[fromB + i + 3];
        }
        for (int i = whole; i < length; i++) {
            sum0 += a[fromA + i] * b[fromB + i];
        }
        return (sum0 + sum1) + (sum2 + sum3);
    }

    public static float meanSquare(float[] samples, int from, int length) {
        return dot(samples, from, samples, from, length) / length;
    }

    public static float mean(float[] samples, int from, int length) {
        float sum = 0;
        for (int i = from; i < from + length; i++) {
            sum += samples[i];
        }
        return sum / length;
    }
}
