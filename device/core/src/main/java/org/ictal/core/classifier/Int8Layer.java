package org.ictal.core.classifier;

import org.ictal.core.Require;
import org.ictal.core.binary.ByteReader;
import org.ictal.core.binary.ByteWriter;

/**
 * A fully connected layer in integers. Each output has its own scale, held as multiplier / 2^shift:
 *
 * <pre>out = (multiplier x (bias + sum of weight x in) + 2^(shift-1)) &gt;&gt; shift</pre>
 *
 * The limits on inputs and bias keep the int32 sum from overflowing.
 */
public final class Int8Layer {
    private static final int MOST_UNITS = 16_384;
    private static final int LARGEST_BIAS = 1 << 30;
    private static final int MULTIPLIER_BITS = 30;
    private static final int LARGEST_SHIFT = 62;

    private final int inputs;
    private final byte[] weights;
    private final int[] biases;
    private final int[] multipliers;
    private final int[] shifts;

    private Int8Layer(int inputs, byte[] weights, int[] biases, int[] multipliers, int[] shifts) {
        this.inputs = Require.inRange("a layer's inputs", inputs, 1, MOST_UNITS);
        Require.inRange("a layer's outputs", biases.length, 1, MOST_UNITS);
        for (int output = 0; output < biases.length; output++) {
            Require.inRange("a bias", biases[output], -LARGEST_BIAS, LARGEST_BIAS);
            Require.inRange("a multiplier", multipliers[output], 0, Integer.MAX_VALUE);
            Require.inRange("a shift", shifts[output], 1, LARGEST_SHIFT);
        }
        this.weights = weights;
        this.biases = biases;
        this.multipliers = multipliers;
        this.shifts = shifts;
    }

    /** Rounds the real layer out = weights x in + biases, where in and out are both in integer steps. */
    public static Int8Layer quantise(double[][] weights, double[] biases) {
        int inputs = weights[0].length;
        byte[] rounded = new byte[biases.length * inputs];
        int[] roundedBiases = new int[biases.length];
        int[] multipliers = new int[biases.length];
        int[] shifts = new int[biases.length];
        for (int output = 0; output < biases.length; output++) {
            double scale = scaleFor(weights[output], biases[output]);
            for (int input = 0; input < inputs; input++) {
                rounded[output * inputs + input] = (byte) Math.round(weights[output][input] / scale);
            }
            roundedBiases[output] = (int) Math.round(biases[output] / scale);
            shifts[output] = MULTIPLIER_BITS - 1 - Math.getExponent(scale);
            multipliers[output] = (int) Math.round(Math.scalb(scale, shifts[output]));
        }
        return new Int8Layer(inputs, rounded, roundedBiases, multipliers, shifts);
    }

    /** The finest scale at which the weights, the bias and the shift all fit. */
    private static double scaleFor(double[] weights, double bias) {
        double scale = Math.max(Math.abs(bias) / LARGEST_BIAS, Math.scalb(1.0, MULTIPLIER_BITS - LARGEST_SHIFT));
        for (double weight : weights) {
            scale = Math.max(scale, Math.abs(weight) / Byte.MAX_VALUE);
        }
        return scale;
    }

    public int inputs() {
        return inputs;
    }

    public int outputs() {
        return biases.length;
    }

    /** The real weight that the integers stand for. */
    public double weight(int output, int input) {
        return weights[output * inputs + input] * scale(output);
    }

    public double bias(int output) {
        return biases[output] * scale(output);
    }

    private double scale(int output) {
        return Math.scalb((double) multipliers[output], -shifts[output]);
    }

    void apply(int[] in, int[] out, int least, int most) {
        for (int output = 0; output < biases.length; output++) {
            int sum = biases[output];
            int row = output * inputs;
            for (int input = 0; input < inputs; input++) {
                sum += weights[row + input] * in[input];
            }
            long half = 1L << (shifts[output] - 1);
            long scaled = ((long) sum * multipliers[output] + half) >> shifts[output];
            out[output] = (int) Math.max(least, Math.min(most, scaled));
        }
    }

    void write(ByteWriter out) {
        out.u16(inputs);
        out.u16(outputs());
        out.bytes(weights);
        for (int output = 0; output < biases.length; output++) {
            out.i32(biases[output]);
            out.i32(multipliers[output]);
            out.u8(shifts[output]);
        }
    }

    static Int8Layer read(ByteReader in) {
        int inputs = in.u16();
        int outputs = in.u16();
        byte[] weights = in.bytes((long) inputs * outputs);
        int[] biases = new int[outputs];
        int[] multipliers = new int[outputs];
        int[] shifts = new int[outputs];
        for (int output = 0; output < outputs; output++) {
            biases[output] = in.i32();
            multipliers[output] = in.i32();
            shifts[output] = in.u8();
        }
        return new Int8Layer(inputs, weights, biases, multipliers, shifts);
    }
}
