package org.ictal.core.feature;

/**
 * A natural logarithm that is quick and gives the same bits on every processor, which Math.log does not
 * promise. With x = m 2^e and z = (m - 1) / (m + 1), ln x = e ln 2 + 2 (z + z^3/3 + z^5/5 + ...).
 */
final class Logarithm {
    /** Added to the argument, so that an empty band or graph has a finite logarithm. */
    private static final float FLOOR = 1e-6f;

    private static final float LN_2 = 0.6931472f;
    private static final int MANTISSA_BITS = 23;
    private static final int BITS_OF_ROOT_HALF = Float.floatToRawIntBits((float) Math.sqrt(0.5));

    private Logarithm() {}

    /** ln(x + 1e-6), to about 1e-5, for x of zero or more. */
    static float of(double x) {
        int bits = Float.floatToRawIntBits((float) x + FLOOR);
        // Leaves m between 0.707 and 1.414, where |z| is under 0.172.
        int exponent = (bits - BITS_OF_ROOT_HALF) >> MANTISSA_BITS;
        float mantissa = Float.intBitsToFloat(bits - (exponent << MANTISSA_BITS));
        float z = (mantissa - 1) / (mantissa + 1);
        float square = z * z;
        return exponent * LN_2 + 2 * z * (1 + square * (1f / 3 + square * (1f / 5)));
    }

    /** The logarithm of a ratio, or of the floor if there is nothing to divide by. */
    static float ofRatio(double numerator, double denominator) {
        return of(denominator > 0 ? numerator / denominator : 0);
    }
}
