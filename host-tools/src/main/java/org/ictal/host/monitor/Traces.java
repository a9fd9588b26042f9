package org.ictal.host.monitor;

import java.util.Arrays;
import java.util.List;
import org.ictal.core.Arena;
import org.ictal.core.signal.Band;
import org.ictal.core.signal.FilterBank;
import org.ictal.core.signal.Resampler;

/**
 * The latest seconds of each channel, filtered for the eye. Unlike the engine's window it keeps bad
 * channels, and never mixes one into another: those are what a person fitting electrodes needs to see.
 */
final class Traces {
    static final int RATE_HZ = 128;
    static final Band BAND = new Band(1, 40);
    static final int MISSING = Integer.MIN_VALUE;

    private static final int KEPT_SAMPLES = 12 * RATE_HZ;
    private static final float TENTHS = 10;

    /** The electrodes' offsets, which are far larger than EEG, are followed this slowly and removed. */
    private static final double OFFSET_SECONDS = 1;

    private final double offsetShare;
    private final double[] offsets;
    private final float[] frame;
    private final Resampler resampler;
    private final FilterBank filters;
    private final int[][] ring;
    private long missingChannels;
    private long written;

    Traces(int channels, double inputRateHz) {
        offsetShare = 1 / (OFFSET_SECONDS * inputRateHz);
        offsets = new double[channels];
        Arrays.fill(offsets, Double.NaN);
        frame = new float[channels];
        resampler = new Resampler(channels, inputRateHz, RATE_HZ);
        filters = new FilterBank(channels, List.of(BAND), RATE_HZ, Arena.unlimited());
        ring = new int[channels][KEPT_SAMPLES];
    }

    void push(float[] microvolts) {
        for (int channel = 0; channel < frame.length; channel++) {
            float value = microvolts[channel];
            if (Float.isFinite(value)) {
                double offset = offsets[channel];
                offsets[channel] = Double.isNaN(offset) ? value : offset + offsetShare * (value - offset);
                frame[channel] = (float) (value - offsets[channel]);
            } else {
                offsets[channel] = Double.NaN;
                frame[channel] = 0;
                missingChannels |= 1L << channel;
            }
        }
        resampler.push(frame);
        long before = written;
        while (resampler.next(frame)) {
            keep(filters.filter(frame));
        }
        missingChannels = written > before ? 0 : missingChannels;
    }

    private void keep(float[] microvolts) {
        for (int channel = 0; channel < ring.length; channel++) {
            boolean missing = (missingChannels >>> channel & 1) != 0;
            ring[channel][(int) (written % KEPT_SAMPLES)] =
                    missing ? MISSING : Math.round(TENTHS * microvolts[channel]);
        }
        written++;
    }

    /** The number of samples so far. */
    long written() {
        return written;
    }

    /** Tenths of a microvolt by channel, from sample {@code first} or the oldest that is kept, to the latest. */
    List<int[]> since(long first) {
        int count = (int) Math.min(KEPT_SAMPLES, written - Math.min(written, first));
        return Arrays.stream(ring)
                .map(samples -> {
                    int[] latest = new int[count];
                    Arrays.setAll(latest, i -> samples[(int) ((written - count + i) % KEPT_SAMPLES)]);
                    return latest;
                })
                .toList();
    }
}
