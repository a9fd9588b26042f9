package org.ictal.core.learned;

import org.ictal.core.Arena;
import org.ictal.core.signal.Vectors;

/** The covariance of some channels, over one window or pooled over many. Every learned graph is a function of it. */
public final class Covariance {
    private final double[][] matrix;
    private final float[] means;
    private final int mostWindows;
    private int windows;
    private int channels;

    /** The result is the mean of the windows added, until there are {@code mostWindows}; then old ones fade. */
    public Covariance(int mostChannels, int mostWindows, Arena arena) {
        matrix = arena.doubles(mostChannels, mostChannels);
        means = arena.floats(mostChannels);
        this.mostWindows = mostWindows;
    }

    /** Forgets every window. Call it whenever the rows come to mean other channels. */
    public void restart() {
        windows = 0;
    }

    /** Adds a window of filtered signal: single precision would not survive a large offset. */
    public void add(float[][] signal, int rows) {
        channels = rows;
        windows = Math.min(mostWindows, windows + 1);
        int samples = signal[0].length;
        for (int i = 0; i < rows; i++) {
            means[i] = Vectors.mean(signal[i], 0, samples);
            for (int j = 0; j <= i; j++) {
                double latest =
                        (double) Vectors.dot(signal[i], 0, signal[j], 0, samples) / samples - means[i] * means[j];
                matrix[i][j] = windows == 1 ? latest : matrix[i][j] + (latest - matrix[i][j]) / windows;
                matrix[j][i] = matrix[i][j];
            }
        }
    }

    int channels() {
        return channels;
    }

    /** In squared microvolts. Do not write to it. */
    double[][] matrix() {
        return matrix;
    }
}
