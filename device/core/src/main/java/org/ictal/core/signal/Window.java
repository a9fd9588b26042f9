package org.ictal.core.signal;

import java.util.Arrays;
import java.util.BitSet;
import org.ictal.core.Arena;

/**
 * The latest stretch of filtered signal, good channels only. They are re-referenced here, after
 * filtering, which is the same thing for linear filters and keeps a bad channel out of the average.
 */
public final class Window {
    private final FrontEndSettings settings;
    private final int channels;
    /** For each band, its place among those that are filtered, or -1. */
    private final int[] placeOfBand;

    private final float[][] history;
    private final float[][][] referenced;
    private final float[] average;
    private final int[] channelOfRow;
    private int rows;
    private int written;
    private long preparedBands;

    Window(FrontEndSettings settings, BitSet bands, Arena arena) {
        this.settings = settings;
        channels = settings.montage().size();
        placeOfBand = new int[settings.unfiltered() + 1];
        referenced = new float[bands.cardinality()][][];
        int place = 0;
        for (int band = 0; band < placeOfBand.length; band++) {
            placeOfBand[band] = bands.get(band) ? place++ : -1;
        }
        Arrays.setAll(referenced, unused -> arena.floats(channels, samples()));
        history = arena.floats(referenced.length * channels, samples());
        average = arena.floats(samples());
        channelOfRow = arena.ints(channels);
        written = samples() - settings.hopSamples();
    }

    public int samples() {
        return settings.windowSamples();
    }

    /** The number of good channels. */
    public int rows() {
        return rows;
    }

    /** The montage channel that a row holds. */
    public int channel(int row) {
        return channelOfRow[row];
    }

    /** Microvolts by row and sample, oldest first. Only the first {@link #rows} rows count. Do not write to it. */
    public float[][] band(int band) {
        int place = placeOfBand[band];
        if ((preparedBands & 1L << band) == 0) {
            preparedBands |= 1L << band;
            reference(place);
        }
        return referenced[place];
    }

    private void reference(int place) {
        float[][] out = referenced[place];
        Arrays.fill(average, 0);
        if (settings.montage().reference() == Montage.Reference.AVERAGE) {
            float share = 1f / rows;
            for (int row = 0; row < rows; row++) {
                float[] in = history[place * channels + channelOfRow[row]];
                for (int t = 0; t < average.length; t++) {
                    average[t] += share * in[t];
                }
            }
        }
        for (int row = 0; row < rows; row++) {
            float[] in = history[place * channels + channelOfRow[row]];
            float[] target = out[row];
            for (int t = 0; t < average.length; t++) {
                target[t] = in[t] - average[t];
            }
        }
    }

    /** Adds a frame from the filter bank; true if it completes a hop. */
    boolean append(float[] lanes) {
        if (written == samples()) {
            written -= settings.hopSamples();
            for (float[] lane : history) {
                System.arraycopy(lane, settings.hopSamples(), lane, 0, written);
            }
        }
        for (int lane = 0; lane < lanes.length; lane++) {
            history[lane][written] = lanes[lane];
        }
        return ++written == samples();
    }

    /** The size of a channel's wide band over the latest hop, before re-referencing. */
    float latestRmsMicrovolts(int channel) {
        return latestRms(history[channel]);
    }

    /** The largest such size among the good channels, after re-referencing. */
    float largestReferencedRmsMicrovolts() {
        float[][] wide = band(FrontEndSettings.WIDE);
        float largest = 0;
        for (int row = 0; row < rows; row++) {
            largest = Math.max(largest, latestRms(wide[row]));
        }
        return largest;
    }

    private float latestRms(float[] samples) {
        int hop = settings.hopSamples();
        return (float) Math.sqrt(Vectors.meanSquare(samples, samples.length - hop, hop));
    }

    void select(long goodChannels) {
        preparedBands = 0;
        rows = 0;
        for (long rest = goodChannels; rest != 0; rest &= rest - 1) {
            channelOfRow[rows++] = Long.numberOfTrailingZeros(rest);
        }
    }
}
