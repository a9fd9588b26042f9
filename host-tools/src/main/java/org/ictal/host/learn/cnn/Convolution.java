package org.ictal.host.learn.cnn;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.ictal.core.convolution.Shape;
import org.ictal.core.convolution.Sweep;

/**
 * out[filter] = bias + sum over taps and planes of weight x in: a cross-correlation, as is usual. With a
 * kernel as large as the input it is a dense layer. Places are taken in runs that stay in the cache.
 */
final class Convolution implements Layer {
    private static final int RUN = 512;

    final Sweep sweep;
    private final Shape out;
    private final Sources sources;
    private final int planes;
    private final Parameter weights;
    private final Parameter biases;
    private final boolean first;
    private float[][] input = new float[0][];

    /** Starts from Glorot's uniform range. The {@code first} layer skips its input's gradient, which nothing reads. */
    Convolution(Sweep sweep, int filters, boolean first, SplittableRandom random) {
        this.sweep = sweep;
        this.first = first;
        out = sweep.out(filters);
        planes = sweep.in().planes();
        sources = new Sources(sweep);
        weights = new Parameter(filters * inputs(), true);
        biases = new Parameter(filters, false);
        double limit = Math.sqrt(6.0 / (inputs() + filters));
        for (int i = 0; i < weights.values.length; i++) {
            weights.values[i] = (float) random.nextDouble(-limit, limit);
        }
    }

    /** A filter's weights, which go by tap and then by plane. */
    int inputs() {
        return sweep.taps() * planes;
    }

    float weight(int filter, int input) {
        return weights.values[filter * inputs() + input];
    }

    float bias(int filter) {
        return biases.values[filter];
    }

    @Override
    public Shape out() {
        return out;
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(weights, biases);
    }

    @Override
    public float[][] apply(float[][] in) {
        int places = sources.places(in[0].length);
        float[][] result = new float[out.planes()][places];
        int run = Math.min(RUN, places);
        float[][] sums = new float[out.planes()][run];
        int[] indices = new int[run];
        float[] under = new float[run];
        for (int from = 0; from < places; from += run) {
            int count = Math.min(run, places - from);
            for (int filter = 0; filter < sums.length; filter++) {
                Arrays.fill(sums[filter], bias(filter));
            }
            for (int tap = 0; tap < sweep.taps(); tap++) {
                sources.find(tap, from, count, indices);
                for (int plane = 0; plane < planes; plane++) {
                    gather(in[plane], indices, count, under);
                    for (int filter = 0; filter < sums.length; filter++) {
                        addScaled(sums[filter], weight(filter, tap * planes + plane), under, count);
                    }
                }
            }
            for (int filter = 0; filter < sums.length; filter++) {
                System.arraycopy(sums[filter], 0, result[filter], from, count);
            }
        }
        return result;
    }

    @Override
    public float[][] forward(float[][] in, SplittableRandom random) {
        input = in;
        return apply(in);
    }

    @Override
    public float[][] backward(float[][] gradient) {
        Arrays.fill(weights.gradient, 0);
        int places = gradient[0].length;
        float[][] inGradient = new float[planes][first ? 0 : input[0].length];
        int run = Math.min(RUN, places);
        float[][] slopes = new float[gradient.length][run];
        int[] indices = new int[run];
        float[] under = new float[run];
        for (int from = 0; from < places; from += run) {
            int count = Math.min(run, places - from);
            for (int filter = 0; filter < slopes.length; filter++) {
                System.arraycopy(gradient[filter], from, slopes[filter], 0, count);
            }
            for (int tap = 0; tap < sweep.taps(); tap++) {
                sources.find(tap, from, count, indices);
                for (int plane = 0; plane < planes; plane++) {
                    int weight = tap * planes + plane;
                    gather(input[plane], indices, count, under);
                    for (int filter = 0; filter < slopes.length; filter++) {
                        weights.gradient[filter * inputs() + weight] += dot(slopes[filter], under, count);
                    }
                    if (!first) {
                        passBack(slopes, weight, count, under);
                        scatter(under, indices, count, inGradient[plane]);
                    }
                }
            }
        }
        for (int filter = 0; filter < gradient.length; filter++) {
            biases.gradient[filter] = (float) Planes.sum(gradient[filter]);
        }
        return inGradient;
    }

    private void passBack(float[][] slopes, int weight, int count, float[] sums) {
        Arrays.fill(sums, 0);
        for (int filter = 0; filter < slopes.length; filter++) {
            addScaled(sums, weight(filter, weight), slopes[filter], count);
        }
    }

    private static void gather(float[] plane, int[] indices, int count, float[] under) {
        for (int i = 0; i < count; i++) {
            under[i] = indices[i] == Sweep.OUTSIDE ? 0 : plane[indices[i]];
        }
    }

    private static void scatter(float[] under, int[] indices, int count, float[] plane) {
        for (int i = 0; i < count; i++) {
            if (indices[i] != Sweep.OUTSIDE) {
                plane[indices[i]] += under[i];
            }
        }
    }

    private static void addScaled(float[] sums, float scale, float[] values, int count) {
        for (int i = 0; i < count; i++) {
            sums[i] += scale * values[i];
        }
    }

    /** Four sums, because the JIT may not reorder one and would wait on each addition. */
    private static float dot(float[] left, float[] right, int count) {
        float a = 0;
        float b = 0;
        float c = 0;
        float d = 0;
        int i = 0;
        for (; i + 3 < count; i += 4) {
            a += left[i] * right[i];
            b += left[i + 1] * right[i + 1];
            c += left[i + 2] * right[i + 2];
            d += left[i + 3] * right[i + 3];
        }
        for (; i < count; i++) {
            a += left[i] * right[i];
        }
        return a + b + c + d;
    }
}
