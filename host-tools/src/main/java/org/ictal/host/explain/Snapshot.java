package org.ictal.host.explain;

import java.util.List;
import org.ictal.core.engine.Detector;
import org.ictal.core.engine.Evidence;
import org.ictal.core.feature.Feature;
import org.ictal.core.model.Pipeline;

/** A copy of what the classifier saw in one window. */
final class Snapshot {
    static final String CENTRE = "the middle of the model's training data";

    private final byte[] inputs;
    private final long goodChannels;

    /** By feature, then channel; empty for a feature that is not pooled. */
    private final float[][] beforePooling;

    private Snapshot(byte[] inputs, long goodChannels, float[][] beforePooling) {
        this.inputs = inputs;
        this.goodChannels = goodChannels;
        this.beforePooling = beforePooling;
    }

    static Snapshot of(Detector detector, Pipeline pipeline) {
        Evidence evidence = detector.evidence();
        List<Feature> features = pipeline.features().features();
        int channels = pipeline.frontEnd().montage().size();
        byte[] inputs = new byte[features.size()];
        float[][] beforePooling = new float[features.size()][];
        float[] none = {};
        for (int feature = 0; feature < inputs.length; feature++) {
            inputs[feature] = evidence.input(feature);
            beforePooling[feature] = Places.isPooled(features.get(feature), channels) ? new float[channels] : none;
            for (int channel = 0; channel < beforePooling[feature].length; channel++) {
                beforePooling[feature][channel] = evidence.beforePooling(feature, channel);
            }
        }
        return new Snapshot(inputs, evidence.goodChannels(), beforePooling);
    }

    /** The middle of the training data, where every input is zero. It knows nothing of single channels. */
    static Snapshot centre(Pipeline pipeline) {
        int features = pipeline.scaling().size();
        return new Snapshot(new byte[features], 0, new float[features][0]);
    }

    /** Do not write to it. */
    byte[] inputs() {
        return inputs;
    }

    boolean isGood(int channel) {
        return (goodChannels & 1L << channel) != 0;
    }

    float beforePooling(int feature, int channel) {
        return beforePooling[feature][channel];
    }
}
