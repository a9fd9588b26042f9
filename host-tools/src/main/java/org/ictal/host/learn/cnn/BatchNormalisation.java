package org.ictal.host.learn.cnn;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.ictal.core.convolution.Shape;

/**
 * out = gain x (in - mean) / sqrt(variance + epsilon) + offset, plane by plane (Ioffe and Szegedy). Training
 * uses the batch's mean and variance; use takes their running averages, which makes the layer linear.
 */
final class BatchNormalisation implements Layer {
    private static final double EPSILON = 1e-3;
    private static final int BATCHES_REMEMBERED = 16;

    private final Shape shape;
    private final Parameter gains;
    private final Parameter offsets;
    private final float[] means;
    private final float[] variances;
    private final float[] batchScales;
    private float[][] standardised = new float[0][];
    private int batches;

    BatchNormalisation(Shape shape) {
        this.shape = shape;
        gains = new Parameter(shape.planes(), false);
        offsets = new Parameter(shape.planes(), false);
        means = new float[shape.planes()];
        variances = new float[shape.planes()];
        batchScales = new float[shape.planes()];
        Arrays.fill(gains.values, 1);
        Arrays.fill(variances, 1);
    }

    /** In use, out = slope x in + intercept. */
    float slope(int plane) {
        return (float) (gains.values[plane] / Math.sqrt(variances[plane] + EPSILON));
    }

    float intercept(int plane) {
        return offsets.values[plane] - slope(plane) * means[plane];
    }

    @Override
    public Shape out() {
        return shape;
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(gains, offsets);
    }

    @Override
    public List<float[]> state() {
        return List.of(gains.values, offsets.values, means, variances);
    }

    @Override
    public float[][] apply(float[][] in) {
        float[][] out = new float[in.length][];
        Arrays.setAll(out, plane -> line(in[plane], slope(plane), intercept(plane)));
        return out;
    }

    @Override
    public float[][] forward(float[][] in, SplittableRandom random) {
        batches = Math.min(BATCHES_REMEMBERED, batches + 1);
        standardised = new float[in.length][];
        float[][] out = new float[in.length][];
        for (int plane = 0; plane < in.length; plane++) {
            float mean = (float) (Planes.sum(in[plane]) / in[plane].length);
            double squares = 0;
            for (float value : in[plane]) {
                squares += (value - mean) * (value - mean);
            }
            float variance = (float) (squares / in[plane].length);
            means[plane] += (mean - means[plane]) / batches;
            variances[plane] += (variance - variances[plane]) / batches;
            batchScales[plane] = (float) (1 / Math.sqrt(variance + EPSILON));
            standardised[plane] = line(in[plane], batchScales[plane], -mean * batchScales[plane]);
            out[plane] = line(standardised[plane], gains.values[plane], offsets.values[plane]);
        }
        return out;
    }

    @Override
    public float[][] backward(float[][] gradient) {
        for (int plane = 0; plane < gradient.length; plane++) {
            float[] slopes = gradient[plane];
            float[] values = standardised[plane];
            double along = 0;
            for (int i = 0; i < slopes.length; i++) {
                along += slopes[i] * values[i];
            }
            gains.gradient[plane] = (float) along;
            offsets.gradient[plane] = (float) Planes.sum(slopes);
            float meanSlope = offsets.gradient[plane] / slopes.length;
            float meanAlong = gains.gradient[plane] / slopes.length;
            float scale = gains.values[plane] * batchScales[plane];
            for (int i = 0; i < slopes.length; i++) {
                slopes[i] = scale * (slopes[i] - meanSlope - values[i] * meanAlong);
            }
        }
        return gradient;
    }

    private static float[] line(float[] in, float slope, float intercept) {
        float[] out = new float[in.length];
        for (int i = 0; i < in.length; i++) {
            out[i] = slope * in[i] + intercept;
        }
        return out;
    }
}
