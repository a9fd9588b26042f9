package org.ictal.host.files;

import java.io.IOException;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.ictal.recording.Recording;

/** The lowest and highest value of each channel, and how much of it is missing. */
public final class ValueRanges {
    private final float[] lowest;
    private final float[] highest;
    private final long[] missing;

    ValueRanges(int channels) {
        lowest = new float[channels];
        highest = new float[channels];
        missing = new long[channels];
        Arrays.fill(lowest, Float.POSITIVE_INFINITY);
        Arrays.fill(highest, Float.NEGATIVE_INFINITY);
    }

    /** Reads the recording to its end. */
    public static ValueRanges of(Recording recording) throws IOException {
        float[] frame = new float[recording.format().channels()];
        ValueRanges ranges = new ValueRanges(frame.length);
        while (recording.read(frame)) {
            ranges.add(frame);
        }
        return ranges;
    }

    void add(float[] frame) {
        for (int channel = 0; channel < lowest.length; channel++) {
            float value = frame[channel];
            if (Float.isNaN(value)) {
                missing[channel]++;
            }
            if (value < lowest[channel]) {
                lowest[channel] = value;
            }
            if (value > highest[channel]) {
                highest[channel] = value;
            }
        }
    }

    /** Zero for a channel with no values. */
    public double lowest(int channel) {
        return lowest[channel] <= highest[channel] ? lowest[channel] : 0;
    }

    public double highest(int channel) {
        return lowest[channel] <= highest[channel] ? highest[channel] : 0;
    }

    public long missingSamples(int channel) {
        return missing[channel];
    }

    double widestSpan() {
        return IntStream.range(0, lowest.length)
                .mapToDouble(channel -> highest(channel) - lowest(channel))
                .max()
                .orElse(0);
    }

    double largestMagnitude() {
        return IntStream.range(0, lowest.length)
                .mapToDouble(channel -> Math.max(highest(channel), -lowest(channel)))
                .max()
                .orElse(0);
    }
}
