package org.ictal.core.classifier;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.ictal.core.Arena;
import org.ictal.core.IctalException;
import org.ictal.core.Require;
import org.ictal.core.binary.ByteReader;
import org.ictal.core.binary.ByteWriter;
import org.ictal.core.convolution.Shape;
import org.ictal.core.convolution.Sweep;

/**
 * A convolutional network in integers. Inputs come plane by plane and row by row. Activations lie within
 * +-255 and the last stage gives logits in 256ths, as in {@link Int8Network}.
 */
public record Int8Cnn(List<Int8Stage> stages) implements Classifier {
    public static final int MOST_STAGES = 32;

    static final String KIND = "cnn";
    /** Keeps a small file from asking for minutes of work a window. */
    private static final double MOST_OPERATIONS = 1e9;

    public Int8Cnn {
        stages = List.copyOf(stages);
        Require.inRange("the number of layers", stages.size(), 1, MOST_STAGES);
        Shape shape = stages.get(0).sweep().in();
        double operations = 0;
        for (Int8Stage stage : stages) {
            if (!stage.sweep().in().equals(shape)) {
                throw new IctalException("a layer does not fit the layer before it.");
            }
            int planesRead = stage instanceof Int8Stage.Filters ? shape.planes() : 1;
            shape = outOf(stage);
            operations += (double) shape.size() * stage.sweep().taps() * planesRead;
        }
        Require.inRange("the network's operations a window", operations, 1, MOST_OPERATIONS);
        if (shape.positions() != 1) {
            throw new IctalException("the last layer must give one value a class, not " + shape + ".");
        }
    }

    private static Shape outOf(Int8Stage stage) {
        return stage.sweep().out(stage.planes());
    }

    private Shape input() {
        return stages.get(0).sweep().in();
    }

    @Override
    public String kind() {
        return KIND;
    }

    @Override
    public String describe() {
        return stages.stream()
                .map(Int8Cnn::outOf)
                .map(shape -> " > " + (shape.positions() == 1 ? Integer.toString(shape.planes()) : shape.toString()))
                .collect(Collectors.joining("", "int8 CNN, " + input(), ""));
    }

    @Override
    public int inputs() {
        return input().size();
    }

    @Override
    public int classes() {
        return stages.get(stages.size() - 1).planes();
    }

    @Override
    public Inference prepare(Arena arena) {
        return new Run(arena);
    }

    @Override
    public void write(ByteWriter out) {
        out.u16(input().planes());
        out.u16(input().rows());
        out.u16(input().columns());
        out.u8(stages.size());
        stages.forEach(stage -> stage.write(out));
    }

    static Int8Cnn read(ByteReader in) {
        Shape shape = new Shape(in.u16(), in.u16(), in.u16());
        List<Int8Stage> stages = new ArrayList<>();
        for (int left = in.u8(); left > 0; left--) {
            Int8Stage stage = Int8Stage.read(shape, in);
            stages.add(stage);
            shape = outOf(stage);
        }
        return new Int8Cnn(stages);
    }

    /** Stages write to two buffers in turn, with a position's planes side by side. */
    private final class Run implements Inference {
        private final Shape[] outputs = stages.stream().map(Int8Cnn::outOf).toArray(Shape[]::new);
        private final int[][] buffers;
        private final int[] patch;
        private final int[] cell;
        private final int[] logits;

        Run(Arena arena) {
            int[] sizes = {inputs(), 0};
            int largestPatch = 0;
            int mostPlanes = 0;
            for (int i = 0; i < outputs.length; i++) {
                Sweep sweep = stages.get(i).sweep();
                sizes[(i + 1) % 2] = Math.max(sizes[(i + 1) % 2], outputs[i].size());
                largestPatch = Math.max(largestPatch, sweep.taps() * sweep.in().planes());
                mostPlanes = Math.max(mostPlanes, outputs[i].planes());
            }
            buffers = new int[][] {arena.ints(sizes[0]), arena.ints(sizes[1])};
            patch = arena.ints(largestPatch);
            cell = arena.ints(mostPlanes);
            logits = arena.ints(classes());
        }

        @Override
        public void classify(byte[] inputs, float[] probabilities) {
            int planes = input().planes();
            int positions = input().positions();
            for (int plane = 0; plane < planes; plane++) {
                for (int position = 0; position < positions; position++) {
                    buffers[0][position * planes + plane] = inputs[plane * positions + position];
                }
            }
            int last = outputs.length - 1;
            for (int i = 0; i < last; i++) {
                apply(i, buffers[(i + 1) % 2], Int8Network.LARGEST_ACTIVATION);
            }
            apply(last, logits, Short.MAX_VALUE);
            Int8Network.softmax(logits, probabilities);
        }

        private void apply(int index, int[] out, int most) {
            Int8Stage stage = stages.get(index);
            Shape shape = outputs[index];
            for (int row = 0; row < shape.rows(); row++) {
                for (int column = 0; column < shape.columns(); column++) {
                    stage.sweep().gather(buffers[index % 2], row, column, patch);
                    stage.reduce(patch, cell, most);
                    System.arraycopy(cell, 0, out, (row * shape.columns() + column) * shape.planes(), shape.planes());
                }
            }
        }
    }
}
