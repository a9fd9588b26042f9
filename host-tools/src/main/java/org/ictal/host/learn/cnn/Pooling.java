package org.ictal.host.learn.cnn;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.ictal.core.convolution.Shape;
import org.ictal.core.convolution.Sweep;

/** The largest value or the mean under a kernel, plane by plane. The kernel stays inside its input. */
final class Pooling implements Layer {
    enum Kind {
        MAXIMUM,
        MEAN
    }

    final Sweep sweep;
    final Kind kind;
    private final Sources sources;
    private int[][] winners = new int[0][];
    private int inLength;

    Pooling(Sweep sweep, Kind kind) {
        this.sweep = sweep;
        this.kind = kind;
        sources = new Sources(sweep);
    }

    @Override
    public Shape out() {
        return sweep.out(sweep.in().planes());
    }

    @Override
    public float[][] apply(float[][] in) {
        return pool(in, new int[in.length][sources.places(in[0].length)]);
    }

    @Override
    public float[][] forward(float[][] in, SplittableRandom random) {
        inLength = in[0].length;
        winners = new int[in.length][sources.places(inLength)];
        return pool(in, winners);
    }

    private float[][] pool(float[][] in, int[][] chosen) {
        int places = chosen[0].length;
        float[][] out = new float[in.length][places];
        if (kind == Kind.MAXIMUM) {
            Arrays.stream(out).forEach(plane -> Arrays.fill(plane, Float.NEGATIVE_INFINITY));
        }
        int[] indices = new int[places];
        for (int tap = 0; tap < sweep.taps(); tap++) {
            sources.find(tap, 0, places, indices);
            for (int plane = 0; plane < in.length; plane++) {
                if (kind == Kind.MAXIMUM) {
                    keepLarger(in[plane], indices, out[plane], chosen[plane]);
                } else {
                    addShare(in[plane], indices, out[plane]);
                }
            }
        }
        return out;
    }

    private static void keepLarger(float[] in, int[] indices, float[] out, int[] chosen) {
        for (int place = 0; place < out.length; place++) {
            if (in[indices[place]] > out[place]) {
                out[place] = in[indices[place]];
                chosen[place] = indices[place];
            }
        }
    }

    private void addShare(float[] in, int[] indices, float[] out) {
        float share = 1f / sweep.taps();
        for (int place = 0; place < out.length; place++) {
            out[place] += share * in[indices[place]];
        }
    }

    @Override
    public float[][] backward(float[][] gradient) {
        float[][] inGradient = new float[gradient.length][inLength];
        if (kind == Kind.MAXIMUM) {
            for (int plane = 0; plane < gradient.length; plane++) {
                spread(gradient[plane], 1, winners[plane], inGradient[plane]);
            }
            return inGradient;
        }
        int[] indices = new int[gradient[0].length];
        for (int tap = 0; tap < sweep.taps(); tap++) {
            sources.find(tap, 0, indices.length, indices);
            for (int plane = 0; plane < gradient.length; plane++) {
                spread(gradient[plane], 1f / sweep.taps(), indices, inGradient[plane]);
            }
        }
        return inGradient;
    }

    private static void spread(float[] gradient, float share, int[] indices, float[] inGradient) {
        for (int place = 0; place < gradient.length; place++) {
            inGradient[indices[place]] += share * gradient[place];
        }
    }
}
