package org.ictal.core.signal;

import java.util.List;

/**
 * What a stream of frames holds. A frame is one value in microvolts for each label, NaN where the
 * value is missing.
 *
 * @param fullScaleMicrovolts the magnitude at which the amplifier clips, or infinity if unknown
 */
public record SignalFormat(List<String> labels, double rateHz, double fullScaleMicrovolts) {
    public SignalFormat {
        labels = List.copyOf(labels);
    }

    public SignalFormat(List<String> labels, double rateHz) {
        this(labels, rateHz, Double.POSITIVE_INFINITY);
    }

    public int channels() {
        return labels.size();
    }
}
