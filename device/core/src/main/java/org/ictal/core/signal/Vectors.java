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

    /**
     * Sets {@code out[row]} to the dot product of {@code a} with that row from sample {@code from}, for the
     * first {@code count} rows. Four rows at a time share each load of {@code a} and the cost of the loop.
     */
    public static void dots(float[] a, float[][] rows, int count, int from, int length, float[] out) {
        for (int row = 0; row < count; row += UNROLL) {
            // A short last group repeats its last row, so every row is summed in the same order.
            int second = Math.min(row + 1, count - 1);
            int third = Math.min(row + 2, count - 1);
            int fourth = Math.min(row + 3, count - 1);
            float[] b0 = rows[row];
            float[] b1 = rows[second];
            float[] b2 = rows[third];
            float[] b3 = rows[fourth];
            float sum0 = 0;
            float sum1 = 0;
            float sum2 = 0;
            float sum3 = 0;
            for (int i = 0; i < length; i++) {
                sum0 += a[i] * b0[from + i];
                sum1 += a[i] * b1[from + i];
                sum2 += a[i] * b2[from + i];
                sum3 += a[i] * b3[from + i];
            }
            out[row] = sum0;
            out[second] = sum1;
            out[third] = sum2;
            out[fourth] = sum3;
        }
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
