package org.ictal.core.kernel;

import java.util.Arrays;
import org.ictal.core.IctalException;

/**
 * Distances between vectors of <em>levels</em>: whole numbers from 0 to {@link #TOP_LEVEL}. Each is worked
 * out in integers, and counted in units of its own.
 */
public enum Distance {
    /** S((p + q) / 2) - (S(p) + S(q)) / 2, with S Shannon's entropy in nats. */
    JENSEN_SHANNON("jensen-shannon"),
    /** The largest difference, sup |p - q|, which is how Averty et al. define it. */
    TOTAL_VARIATION("total-variation"),
    EUCLIDEAN("euclidean"),
    /** The square of the Euclidean distance, which makes the usual radial basis kernel. */
    GAUSSIAN("gaussian");

    /** A power of two, so that shares of a window of 1024 samples are levels exactly. */
    public static final int TOP_LEVEL = 4096;

    private static final int ROOT_FRACTION_BITS = 8;
    private static final int ENTROPY_FRACTION_BITS = 14;

    private final String label;

    Distance(String label) {
        this.label = label;
    }

    public static Distance labelled(String label) {
        return Arrays.stream(values())
                .filter(each -> each.label.equals(label))
                .findFirst()
                .orElseThrow(() -> new IctalException("this release has no kernel '" + label + "'. Update Ictal."));
    }

    /** Its name in recipes and model files. */
    public String label() {
        return label;
    }

    /** Never negative, and under 2^44 for any vectors that a model can hold. */
    public long between(int[] p, int[] q) {
        return switch (this) {
            case JENSEN_SHANNON -> divergence(p, q);
            case TOTAL_VARIATION -> largestDifference(p, q);
            // A square root is correctly rounded on every machine.
            case EUCLIDEAN -> (long) Math.sqrt((double) (squaredDistance(p, q) << (2 * ROOT_FRACTION_BITS)));
            case GAUSSIAN -> squaredDistance(p, q);
        };
    }

    /** The real distance that one unit stands for, if one level stands for {@code levelSize}. */
    public double unit(double levelSize) {
        return switch (this) {
            case JENSEN_SHANNON -> levelSize / (1 << ENTROPY_FRACTION_BITS);
            case TOTAL_VARIATION -> levelSize;
            case EUCLIDEAN -> levelSize / (1 << ROOT_FRACTION_BITS);
            case GAUSSIAN -> levelSize * levelSize;
        };
    }

    /** With f(x) = x ln x, each place adds (f(p) + f(q)) / 2 - f((p + q) / 2). */
    private static long divergence(int[] p, int[] q) {
        int[] halves = Entropy.OF_HALF_LEVELS;
        long twice = 0;
        for (int i = 0; i < p.length; i++) {
            twice += (long) halves[2 * p[i]] + halves[2 * q[i]] - 2L * halves[p[i] + q[i]];
        }
        return Math.max(0, twice / 2);
    }

    private static long largestDifference(int[] p, int[] q) {
        int largest = 0;
        for (int i = 0; i < p.length; i++) {
            largest = Math.max(largest, Math.abs(p[i] - q[i]));
        }
        return largest;
    }

    private static long squaredDistance(int[] p, int[] q) {
        long sum = 0;
        for (int i = 0; i < p.length; i++) {
            long difference = p[i] - (long) q[i];
            sum += difference * difference;
        }
        return sum;
    }

    /** A class of its own, so that only the models that need its 32 KiB pay for them. */
    private static final class Entropy {
        /** x ln x in fixed point, for x = 0, 1/2, 1 and so on. */
        static final int[] OF_HALF_LEVELS = new int[2 * TOP_LEVEL + 1];

        static {
            for (int halves = 1; halves < OF_HALF_LEVELS.length; halves++) {
                double x = halves / 2.0;
                OF_HALF_LEVELS[halves] = (int) Math.round(x * StrictMath.log(x) * (1 << ENTROPY_FRACTION_BITS));
            }
        }
    }
}
