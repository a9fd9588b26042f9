package org.ictal.core.kernel;

import org.ictal.core.Require;
import org.ictal.core.binary.ByteReader;
import org.ictal.core.binary.ByteWriter;

/**
 * Brings int8 inputs back to one scale. Each input spends its eight bits on its own range, so the rare
 * degrees of a distribution keep their detail; a distance needs them all in the same levels.
 */
public final class Levels {
    /** An input of -127 is level zero, and this many steps lie above it. */
    public static final int STEPS = 2 * Byte.MAX_VALUE;
    /** A step's size is counted in these parts of a level. */
    public static final int PARTS = 256;

    public static final int LARGEST_STEP = Distance.TOP_LEVEL * PARTS / STEPS;

    private static final int MOST_INPUTS = 0xFFFF;

    private final int[] stepSizes;

    public Levels(int[] stepSizes) {
        Require.inRange("the number of inputs", stepSizes.length, 1, MOST_INPUTS);
        this.stepSizes = stepSizes.clone();
        for (int size : this.stepSizes) {
            Require.inRange("an input's step", size, 0, LARGEST_STEP);
        }
    }

    public int inputs() {
        return stepSizes.length;
    }

    /** The levels in one step of an input. */
    public double perStep(int input) {
        return (double) stepSizes[input] / PARTS;
    }

    /** Converts the vector that begins at {@code from}. */
    public void of(byte[] inputs, int from, int[] levels) {
        for (int i = 0; i < stepSizes.length; i++) {
            int steps = Math.max(0, inputs[from + i] + Byte.MAX_VALUE);
            levels[i] = (steps * stepSizes[i] + PARTS / 2) / PARTS;
        }
    }

    public void write(ByteWriter out) {
        out.u16(stepSizes.length);
        for (int size : stepSizes) {
            out.u16(size);
        }
    }

    public static Levels read(ByteReader in) {
        int[] sizes = new int[in.u16()];
        for (int i = 0; i < sizes.length; i++) {
            sizes[i] = in.u16();
        }
        return new Levels(sizes);
    }
}
