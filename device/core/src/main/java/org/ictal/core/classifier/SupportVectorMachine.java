package org.ictal.core.classifier;

import java.util.ArrayList;
import java.util.List;
import org.ictal.core.Arena;
import org.ictal.core.IctalException;
import org.ictal.core.Require;
import org.ictal.core.binary.ByteReader;
import org.ictal.core.binary.ByteWriter;
import org.ictal.core.kernel.Coupling;
import org.ictal.core.kernel.Kernel;
import org.ictal.core.kernel.Levels;

/**
 * A support vector machine with int8 vectors and integer kernels, and a boundary for each pair of classes.
 *
 * <pre>
 * kernel:   text distance, i32 multiplier, u8 shift
 * levels:   u16 inputs, then a u16 step for each
 * u8 classes, u16 vectors, then each vector's i8 inputs
 * boundary: f32 log odds a unit, i32 bias, u16 terms, then each term's u16 vector and i32 weight
 * </pre>
 */
public final class SupportVectorMachine implements Classifier {
    static final String KIND = "svm";

    private static final int MOST_VECTORS = 0xFFFF;

    private final Kernel kernel;
    private final Levels levels;
    private final int classes;
    private final byte[] vectors;
    private final Boundary[] boundaries;

    /** The log odds of a pair's second class: slope x (bias + the sum of weight x kernel). */
    public static final class Boundary {
        /** The bias and the sizes of the weights may add up to this, so that their sum with kernels fits a long. */
        public static final int LARGEST_TOTAL = Integer.MAX_VALUE;

        private final float slope;
        private final int bias;
        private final int[] vectors;
        private final int[] weights;

        public Boundary(float slope, int bias, int[] vectors, int[] weights) {
            if (vectors.length != weights.length) {
                throw new IllegalArgumentException(vectors.length + " vectors for " + weights.length + " weights");
            }
            long total = Math.abs((long) bias);
            for (int weight : weights) {
                total += Math.abs((long) weight);
            }
            Require.inRange("the sum of a boundary's weights", (double) total, 0, LARGEST_TOTAL);
            this.slope = slope;
            this.bias = bias;
            this.vectors = vectors.clone();
            this.weights = weights.clone();
        }

        private double logOdds(int[] kernels) {
            long sum = (long) bias * Kernel.ONE;
            for (int term = 0; term < weights.length; term++) {
                sum += (long) weights[term] * kernels[vectors[term]];
            }
            return (double) sum / Kernel.ONE * slope;
        }

        private void write(ByteWriter out) {
            out.f32(slope);
            out.i32(bias);
            out.u16(weights.length);
            for (int term = 0; term < weights.length; term++) {
                out.u16(vectors[term]);
                out.i32(weights[term]);
            }
        }

        private static Boundary read(ByteReader in) {
            float slope = in.f32();
            int bias = in.i32();
            int[] vectors = new int[in.u16()];
            int[] weights = new int[vectors.length];
            for (int term = 0; term < weights.length; term++) {
                vectors[term] = in.u16();
                weights[term] = in.i32();
            }
            return new Boundary(slope, bias, vectors, weights);
        }
    }

    /** The vectors lie end to end. The boundaries are in the order of {@link Coupling#couple}. */
    public SupportVectorMachine(Kernel kernel, Levels levels, int classes, byte[] vectors, List<Boundary> boundaries) {
        this.kernel = kernel;
        this.levels = levels;
        this.classes = Require.inRange("a support vector machine's classes", classes, 2, Byte.MAX_VALUE);
        this.vectors = vectors.clone();
        this.boundaries = boundaries.toArray(Boundary[]::new);
        Require.inRange("the number of support vectors", count(), 1, MOST_VECTORS);
        if (vectors.length % levels.inputs() != 0 || boundaries.size() != Coupling.pairs(classes)) {
            throw new IctalException("a support vector machine needs whole vectors, and a boundary for each pair.");
        }
        for (Boundary boundary : boundaries) {
            for (int vector : boundary.vectors) {
                Require.inRange("a boundary's vector", vector, 0, count() - 1);
            }
        }
    }

    private int count() {
        return vectors.length / levels.inputs();
    }

    @Override
    public String kind() {
        return KIND;
    }

    @Override
    public String describe() {
        return "support vector machine, " + kernel.distance().label() + " kernel, " + count() + " int8 vectors";
    }

    @Override
    public int inputs() {
        return levels.inputs();
    }

    @Override
    public int classes() {
        return classes;
    }

    @Override
    public Inference prepare(Arena arena) {
        int[] window = arena.ints(inputs());
        int[] support = arena.ints(inputs());
        int[] kernels = arena.ints(count());
        double[] logOdds = arena.doubles(boundaries.length);
        return (values, probabilities) -> {
            levels.of(values, 0, window);
            for (int vector = 0; vector < kernels.length; vector++) {
                levels.of(vectors, vector * support.length, support);
                kernels[vector] = kernel.between(window, support);
            }
            for (int pair = 0; pair < logOdds.length; pair++) {
                logOdds[pair] = boundaries[pair].logOdds(kernels);
            }
            Coupling.couple(logOdds, classes, probabilities);
        };
    }

    @Override
    public void write(ByteWriter out) {
        kernel.write(out);
        levels.write(out);
        out.u8(classes);
        out.u16(count());
        out.bytes(vectors);
        for (Boundary boundary : boundaries) {
            boundary.write(out);
        }
    }

    static SupportVectorMachine read(ByteReader in) {
        Kernel kernel = Kernel.read(in);
        Levels levels = Levels.read(in);
        int classes = in.u8();
        byte[] vectors = in.bytes((long) in.u16() * levels.inputs());
        List<Boundary> boundaries = new ArrayList<>();
        while (boundaries.size() < Coupling.pairs(classes)) {
            boundaries.add(Boundary.read(in));
        }
        return new SupportVectorMachine(kernel, levels, classes, vectors, boundaries);
    }
}
