package org.ictal.host.learn.cnn;

import java.util.SplittableRandom;
import org.ictal.core.convolution.Shape;

/** Silences a share of the values in training and scales up the rest, so that in use it does nothing. */
final class Dropout implements Layer {
    private final Shape shape;
    private final float share;
    private float[][] gains = new float[0][];

    Dropout(Shape shape, double share) {
        this.shape = shape;
        this.share = (float) share;
    }

    @Override
    public Shape out() {
        return shape;
    }

    @Override
    public float[][] apply(float[][] in) {
        return in;
    }

    @Override
    public float[][] forward(float[][] in, SplittableRandom random) {
        gains = new float[in.length][in[0].length];
        for (float[] plane : gains) {
            for (int i = 0; i < plane.length; i++) {
                plane[i] = random.nextFloat() < share ? 0 : 1 / (1 - share);
            }
        }
        return scaled(in);
    }

    @Override
    public float[][] backward(float[][] gradient) {
        return scaled(gradient);
    }

    private float[][] scaled(float[][] values) {
        float[][] out = new float[values.length][values[0].length];
        for (int plane = 0; plane < out.length; plane++) {
            for (int i = 0; i < out[plane].length; i++) {
                out[plane][i] = values[plane][i] * gains[plane][i];
            }
        }
        return out;
    }
}
