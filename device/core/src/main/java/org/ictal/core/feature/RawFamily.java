package org.ictal.core.feature;

import java.util.Arrays;
import java.util.List;
import org.ictal.core.IctalException;
import org.ictal.core.signal.Window;

/**
 * The window's own samples in microvolts, channel by channel and oldest first, for a network that finds its
 * own features. A bad channel is all zeros.
 */
final class RawFamily implements FeatureFamily {
    private static final int LONGEST_STRIDE = 16;

    /** Each value is a named feature in the model file, and more than this would not fit there. */
    private static final int MOST_VALUES = 32_768;

    private final int band;
    private final int stride;
    private final Slot[][] values;

    RawFamily(FamilyContext context) {
        band = context.frontEnd().unfiltered();
        stride = context.wholeSetting("raw.stride", 1, 1, LONGEST_STRIDE);
        List<String> channels = context.frontEnd().montage().channels();
        int length = context.frontEnd().windowSamples() / stride;
        if (channels.size() * length > MOST_VALUES) {
            throw new IctalException("the raw family would give " + channels.size() * length
                    + " values, and the limit is " + MOST_VALUES
                    + ". Use fewer channels, a shorter window or a larger raw.stride.");
        }
        values = new Slot[channels.size()][length];
        for (int channel = 0; channel < values.length; channel++) {
            String prefix = "raw." + Feature.escaped(channels.get(channel)) + ".";
            Arrays.setAll(values[channel], index -> context.forHead(prefix + index, band));
        }
    }

    @Override
    public void measure(Window window) {
        float[][] signal = window.band(band);
        int row = 0;
        for (int channel = 0; channel < values.length; channel++) {
            if (row < window.rows() && window.channel(row) == channel) {
                report(values[channel], signal[row++]);
            } else {
                for (Slot slot : values[channel]) {
                    slot.set(0);
                }
            }
        }
    }

    /** Each value is the mean of a stride of samples. A remainder is dropped from the old end. */
    private void report(Slot[] slots, float[] microvolts) {
        int next = microvolts.length % stride;
        for (Slot slot : slots) {
            float sum = 0;
            for (int taken = 0; taken < stride; taken++) {
                sum += microvolts[next++];
            }
            slot.set(sum / stride);
        }
    }
}
