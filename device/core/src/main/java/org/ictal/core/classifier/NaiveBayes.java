package org.ictal.core.classifier;

import org.ictal.core.Arena;
import org.ictal.core.Require;
import org.ictal.core.binary.ByteReader;
import org.ictal.core.binary.ByteWriter;

/**
 * Gaussian naive Bayes in integers. A class's logit is its bias less half the sum of z^2, where z is an input's
 * distance from the class's mean in the class's deviations. Only the softmax is in floating point.
 *
 * <pre>
 * u16 inputs, u8 classes, then for each class:
 *   i32 bias in 256ths, then for each input: u16 (mean + 128) x 16, u16 16384 / deviation
 * </pre>
 */
public final class NaiveBayes implements Classifier {
    /** In int8 steps. Anything narrower would measure the rounding of the inputs. */
    public static final double LEAST_DEVIATION = 0.5;

    static final String KIND = "bayes";

    private static final int MOST_INPUTS = 16_384;
    private static final int MEAN_BITS = 4;
    private static final int SHARPNESS_BITS = 14;
    private static final int Z_BITS = 10;
    private static final int LOGIT_BITS = Integer.numberOfTrailingZeros(Int8Network.STEPS_PER_LOGIT);
    private static final int TO_Z = MEAN_BITS + SHARPNESS_BITS - Z_BITS;
    private static final int TO_HALF_SQUARE = 2 * Z_BITS + 1 - LOGIT_BITS;

    private final int inputs;
    private final int[] biases;
    private final char[] means;
    private final char[] sharpnesses;

    private NaiveBayes(int inputs, int classes) {
        this.inputs = Require.inRange("a Bayes classifier's inputs", inputs, 1, MOST_INPUTS);
        biases = new int[Require.inRange("a Bayes classifier's classes", classes, 2, Byte.MAX_VALUE)];
        means = new char[classes * inputs];
        sharpnesses = new char[classes * inputs];
    }

    /** Rounds means and deviations, which are by class and then input, in int8 steps. */
    public static NaiveBayes quantise(double[] priors, double[][] means, double[][] deviations) {
        NaiveBayes bayes = new NaiveBayes(means[0].length, priors.length);
        for (int label = 0; label < priors.length; label++) {
            double bias = StrictMath.log(Require.inRange("a prior", priors[label], Double.MIN_NORMAL, 1));
            for (int input = 0; input < bayes.inputs; input++) {
                double mean = Require.inRange("a mean", means[label][input], Byte.MIN_VALUE, Byte.MAX_VALUE + 1);
                double deviation =
                        Require.inRange("a deviation", deviations[label][input], LEAST_DEVIATION, 1 << SHARPNESS_BITS);
                int at = label * bayes.inputs + input;
                bayes.means[at] = (char) Math.round(Math.scalb(mean - Byte.MIN_VALUE, MEAN_BITS));
                bayes.sharpnesses[at] = (char) Math.round(Math.scalb(1 / deviation, SHARPNESS_BITS));
                // From the rounded value, so that each density still sums to one.
                bias += StrictMath.log(Math.scalb((double) bayes.sharpnesses[at], -SHARPNESS_BITS));
            }
            bayes.biases[label] = (int) Math.round(Math.scalb(bias, LOGIT_BITS));
        }
        return bayes;
    }

    @Override
    public String kind() {
        return KIND;
    }

    @Override
    public String describe() {
        return "quantised naive Bayes, " + inputs + " inputs";
    }

    @Override
    public int inputs() {
        return inputs;
    }

    @Override
    public int classes() {
        return biases.length;
    }

    @Override
    public Inference prepare(Arena arena) {
        long[] logits = arena.longs(classes());
        int[] belowLargest = arena.ints(classes());
        return (values, probabilities) -> classify(values, logits, belowLargest, probabilities);
    }

    private void classify(byte[] values, long[] logits, int[] belowLargest, float[] probabilities) {
        long largest = Long.MIN_VALUE;
        for (int label = 0; label < logits.length; label++) {
            logits[label] = biases[label] - (sumOfSquares(values, label) >> TO_HALF_SQUARE);
            largest = Math.max(largest, logits[label]);
        }
        for (int label = 0; label < logits.length; label++) {
            belowLargest[label] = (int) Math.max(Integer.MIN_VALUE, logits[label] - largest);
        }
        Int8Network.softmax(belowLargest, probabilities);
    }

    /** Whatever the stored bytes, z is under 2^24, so 2^14 squares fit a long. */
    private long sumOfSquares(byte[] values, int label) {
        long sum = 0;
        for (int input = 0, at = label * inputs; input < inputs; input++, at++) {
            long offset = (((long) values[input] - Byte.MIN_VALUE) << MEAN_BITS) - means[at];
            long z = (offset * sharpnesses[at] + (1 << (TO_Z - 1))) >> TO_Z;
            sum += z * z;
        }
        return sum;
    }

    @Override
    public void write(ByteWriter out) {
        out.u16(inputs);
        out.u8(classes());
        for (int label = 0; label < classes(); label++) {
            out.i32(biases[label]);
            for (int at = label * inputs; at < (label + 1) * inputs; at++) {
                out.u16(means[at]);
                out.u16(sharpnesses[at]);
            }
        }
    }

    static NaiveBayes read(ByteReader in) {
        int inputs = in.u16();
        int classes = in.u8();
        if (in.remaining() < classes * inputs * 2 * Character.BYTES) {
            throw in.malformed("ends too soon");
        }
        NaiveBayes bayes = new NaiveBayes(inputs, classes);
        for (int label = 0; label < classes; label++) {
            bayes.biases[label] = in.i32();
            for (int at = label * inputs; at < (label + 1) * inputs; at++) {
                bayes.means[at] = (char) in.u16();
                bayes.sharpnesses[at] = (char) in.u16();
            }
        }
        return bayes;
    }
}
