package org.ictal.host.learn;

import org.ejml.data.FMatrixRMaj;

/**
 * Adam for one matrix of parameters, with decoupled decay (Loshchilov and Hutter). The decay pulls
 * toward an anchor: zero for a new network, the starting weights for one that is being adapted.
 */
public final class Adam {
    private static final float MEAN_MEMORY = 0.9f;
    private static final float SQUARE_MEMORY = 0.999f;
    private static final float EPSILON = 1e-8f;
    /** Keeps the averages of a dead unit out of the slow, subnormal range. */
    private static final float TINY = 1e-15f;

    private final float[] parameters;
    private final float[] gradient;
    private final float[] anchor;
    private final float[] mean;
    private final float[] square;
    private final float decay;
    private float meanBias = 1;
    private float squareBias = 1;

    public Adam(FMatrixRMaj parameters, FMatrixRMaj gradient, float decay, boolean anchorHere) {
        this.parameters = parameters.data;
        this.gradient = gradient.data;
        this.decay = decay;
        anchor = anchorHere ? parameters.data.clone() : new float[parameters.data.length];
        mean = new float[anchor.length];
        square = new float[anchor.length];
    }

    public void step(float rate) {
        meanBias *= MEAN_MEMORY;
        squareBias *= SQUARE_MEMORY;
        float corrected = rate * (float) Math.sqrt(1 - squareBias) / (1 - meanBias);
        for (int i = 0; i < parameters.length; i++) {
            float slope = gradient[i] + TINY;
            mean[i] += (1 - MEAN_MEMORY) * (slope - mean[i]);
            square[i] += (1 - SQUARE_MEMORY) * (slope * slope - square[i]);
            parameters[i] -= corrected * mean[i] / ((float) Math.sqrt(square[i]) + EPSILON)
                    + rate * decay * (parameters[i] - anchor[i]);
        }
    }
}
