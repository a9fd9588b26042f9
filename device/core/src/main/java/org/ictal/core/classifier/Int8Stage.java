package org.ictal.core.classifier;

import java.util.List;
import java.util.stream.IntStream;
import org.ictal.core.IctalException;
import org.ictal.core.Require;
import org.ictal.core.binary.ByteReader;
import org.ictal.core.binary.ByteWriter;
import org.ictal.core.convolution.Shape;
import org.ictal.core.convolution.Sweep;

/** What an {@link Int8Cnn} does at each place of a kernel: a patch of the input in, a value a plane out. */
public sealed interface Int8Stage {
    int FILTERS = 0;
    int MAXIMUM = 1;
    int MEAN = 2;

    Sweep sweep();

    int planes();

    /** Values stay within +-{@code most}. */
    void reduce(int[] patch, int[] out, int most);

    void write(ByteWriter out);

    static Int8Stage read(Shape shape, ByteReader in) {
        int kind = in.u8();
        Sweep sweep = Sweep.read(shape, in);
        return switch (kind) {
            case FILTERS ->
                new Filters(sweep, Require.inRange("the ReLU flag", in.u8(), 0, 1) == 1, Int8Layer.read(in));
            case MAXIMUM -> new Maximum(sweep);
            case MEAN ->
                new Mean(
                        sweep,
                        IntStream.range(0, shape.planes())
                                .mapToObj(plane -> in.u8())
                                .toList());
            default -> throw in.malformed("has a layer of the unknown kind " + kind);
        };
    }

    /** A convolution or dense layer, with any batch normalisation folded in. Each filter has its own scale. */
    record Filters(Sweep sweep, boolean rectified, Int8Layer layer) implements Int8Stage {
        public Filters {
            if (layer.inputs() != sweep.taps() * sweep.in().planes()) {
                throw new IctalException("a layer's weights do not fit its kernel.");
            }
        }

        @Override
        public int planes() {
            return layer.outputs();
        }

        @Override
        public void reduce(int[] patch, int[] out, int most) {
            layer.apply(patch, out, rectified ? 0 : -most, most);
        }

        @Override
        public void write(ByteWriter out) {
            out.u8(FILTERS);
            sweep.write(out);
            out.u8(rectified ? 1 : 0);
            layer.write(out);
        }
    }

    record Maximum(Sweep sweep) implements Int8Stage {
        @Override
        public int planes() {
            return sweep.in().planes();
        }

        @Override
        public void reduce(int[] patch, int[] out, int most) {
            int planes = planes();
            int end = sweep.taps() * planes;
            for (int plane = 0; plane < planes; plane++) {
                int largest = patch[plane];
                for (int at = plane + planes; at < end; at += planes) {
                    largest = Math.max(largest, patch[at]);
                }
                out[plane] = largest;
            }
        }

        @Override
        public void write(ByteWriter out) {
            out.u8(MAXIMUM);
            sweep.write(out);
        }
    }

    /** A mean is much smaller than the peaks that set its input's scale, so each plane's is multiplied by a gain. */
    record Mean(Sweep sweep, List<Integer> gains) implements Int8Stage {
        public static final int LARGEST_GAIN = 255;

        public Mean {
            gains = List.copyOf(gains);
            gains.forEach(gain -> Require.inRange("a mean's gain", gain, 1, LARGEST_GAIN));
        }

        @Override
        public int planes() {
            return sweep.in().planes();
        }

        @Override
        public void reduce(int[] patch, int[] out, int most) {
            int planes = planes();
            int taps = sweep.taps();
            for (int plane = 0; plane < planes; plane++) {
                long sum = 0;
                for (int tap = 0; tap < taps; tap++) {
                    sum += patch[tap * planes + plane];
                }
                long mean = Math.floorDiv(sum * gains.get(plane) + taps / 2, taps);
                out[plane] = (int) Math.max(-most, Math.min(most, mean));
            }
        }

        @Override
        public void write(ByteWriter out) {
            out.u8(MEAN);
            sweep.write(out);
            gains.forEach(out::u8);
        }
    }
}
