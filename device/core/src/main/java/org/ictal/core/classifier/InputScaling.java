package org.ictal.core.classifier;

/** Maps features to int8: q = round((x - centre) x steps), held within +-127. */
public final class InputScaling {
    public static final int LIMIT = Byte.MAX_VALUE;

    private final float[] centres;
    private final float[] stepsPerUnit;

    public InputScaling(float[] centres, float[] stepsPerUnit) {
        if (centres.length != stepsPerUnit.length) {
            throw new IllegalArgumentException(centres.length + " centres for " + stepsPerUnit.length + " scales");
        }
        this.centres = centres.clone();
        this.stepsPerUnit = stepsPerUnit.clone();
    }

    public int size() {
        return centres.length;
    }

    public float centre(int feature) {
        return centres[feature];
    }

    public float stepsPerUnit(int feature) {
        return stepsPerUnit[feature];
    }

    /** The value before rounding. */
    public float steps(int feature, float value) {
        float steps = (value - centres[feature]) * stepsPerUnit[feature];
        return steps > LIMIT ? LIMIT : steps < -LIMIT ? -LIMIT : steps;
    }

    public void quantise(float[] features, byte[] out) {
        for (int feature = 0; feature < centres.length; feature++) {
            out[feature] = (byte) Math.round(steps(feature, features[feature]));
        }
    }
}
