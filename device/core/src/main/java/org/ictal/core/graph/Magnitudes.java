package org.ictal.core.graph;

import java.util.Arrays;
import org.ictal.core.Arena;
import org.ictal.core.signal.Vectors;

/**
 * All that the space-time weights depend on. With a = |x - mean over channels| (eq. 3) and b = |x -
 * mean over time| (eq. 5), the weight between channels i and j is a(i,k) a(j,k) within instant k (eq. 4)
 * and b(i,k-l) b(j,k) across a lag l (eq. 6). So the tensor of eq. 7 is never stored.
 */
public final class Magnitudes {
    private final float[][] spatial;
    private final float[][] temporal;
    private final float[] channelMean;
    private int channels;
    private int instants;

    public Magnitudes(int mostChannels, int mostInstants, Arena arena) {
        spatial = arena.floats(mostChannels, mostInstants);
        temporal = arena.floats(mostChannels, mostInstants);
        channelMean = arena.floats(mostInstants);
    }

    /** Takes {@code instants} samples of each channel, starting at sample {@code from}. */
    public void load(float[][] signal, int channels, int from, int instants) {
        this.channels = channels;
        this.instants = instants;
        Arrays.fill(channelMean, 0);
        float share = 1f / channels;
        for (int i = 0; i < channels; i++) {
            float[] x = temporal[i];
            System.arraycopy(signal[i], from, x, 0, instants);
            for (int k = 0; k < instants; k++) {
                channelMean[k] += share * x[k];
            }
        }
        for (int i = 0; i < channels; i++) {
            float[] a = spatial[i];
            float[] b = temporal[i];
            float timeMean = Vectors.mean(b, 0, instants);
            for (int k = 0; k < instants; k++) {
                a[k] = Math.abs(b[k] - channelMean[k]);
                b[k] = Math.abs(b[k] - timeMean);
            }
        }
    }

    int channels() {
        return channels;
    }

    int instants() {
        return instants;
    }

    float[][] spatial() {
        return spatial;
    }

    float[][] temporal() {
        return temporal;
    }
}
