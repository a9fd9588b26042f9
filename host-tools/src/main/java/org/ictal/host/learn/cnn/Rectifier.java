package org.ictal.host.learn.cnn;

import java.util.SplittableRandom;
import org.ictal.core.convolution.Shape;

/** ReLU: max(0, x). */
final class Rectifier implements Layer {
    private final Shape shape;
    private float[][] output = new float[0][];

    Rectifier(Shape shape) {
        this.shape = shape;
    }

    @Override
    public Shape out() {
        return shape;
    }

    @Override
    public float[][] apply(float[][] in) {
        float[][] out = new float[in.length][in[0].length];
        for (int plane = 0; plane < in.length; plane++) {
            float[] from = in[plane];
            float[] to = out[plane];
            for (int i = 0; i < from.length; i++) {
                to[i] = Math.max(0, from[i]);
            }
        }
        return out;
    }

    @Override
    public float[][] forward(float[][] in, SplittableRandom random) {
        output = apply(in);
        return output;
    }

    @Override
    public float[][] backward(float[][] gradient) {
        for (int plane = 0; plane < gradient.length; plane++) {
            float[] slopes = gradient[plane];
            float[] values = output[plane];
            for (int i = 0; i < slopes.length; i++) {
                // No branch, since the sign cannot be predicted.
                slopes[i] *= Integer.signum(Float.floatToRawIntBits(values[i]));
            }
        }
        return gradient;
    }
}
