package org.ictal.core.connectivity;

import java.util.Arrays;
import org.ictal.core.Arena;

/** A complex radix-2 transform in place, X(k) = sum of x(t) exp(-2 pi i k t / n). */
final class Fourier {
    final float[] real;
    final float[] imaginary;
    private final float[] cosine;
    private final float[] sine;

    Fourier(int samples, Arena arena) {
        int size = sizeFor(samples);
        real = arena.floats(size);
        imaginary = arena.floats(size);
        cosine = arena.floats(size / 2);
        sine = arena.floats(size / 2);
        for (int k = 0; k < size / 2; k++) {
            cosine[k] = (float) StrictMath.cos(2 * Math.PI * k / size);
            sine[k] = (float) -StrictMath.sin(2 * Math.PI * k / size);
        }
    }

    /** The least power of two that holds them. */
    static int sizeFor(int samples) {
        return 2 * Integer.highestOneBit(samples - 1);
    }

    void clear() {
        Arrays.fill(real, 0);
        Arrays.fill(imaginary, 0);
    }

    void forward() {
        transform(real, imaginary);
    }

    /** Not divided by n. Exchanging the real and imaginary parts reverses the sense of rotation. */
    void backward() {
        transform(imaginary, real);
    }

    private void transform(float[] x, float[] y) {
        reorder(x);
        reorder(y);
        for (int span = 1; span < x.length; span *= 2) {
            int stride = cosine.length / span;
            for (int k = 0; k < span; k++) {
                float c = cosine[k * stride];
                float s = sine[k * stride];
                for (int even = k; even < x.length; even += 2 * span) {
                    int odd = even + span;
                    float turnedX = c * x[odd] - s * y[odd];
                    float turnedY = c * y[odd] + s * x[odd];
                    x[odd] = x[even] - turnedX;
                    y[odd] = y[even] - turnedY;
                    x[even] += turnedX;
                    y[even] += turnedY;
                }
            }
        }
    }

    private static void reorder(float[] values) {
        int shift = Integer.numberOfLeadingZeros(values.length) + 1;
        for (int i = 1; i < values.length; i++) {
            int mirror = Integer.reverse(i) >>> shift;
            if (i < mirror) {
                float kept = values[i];
                values[i] = values[mirror];
                values[mirror] = kept;
            }
        }
    }
}
