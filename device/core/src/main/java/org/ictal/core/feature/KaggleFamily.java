package org.ictal.core.feature;

import java.util.Arrays;
import java.util.List;
import org.ictal.core.signal.FrontEndSettings;
import org.ictal.core.signal.Window;

/**
 * The features with which Michael Hills won the UPenn and Mayo Clinic seizure detection challenge: the
 * log magnitude of each channel at 1 to 47 Hz, and how the channels correlate over those frequencies and
 * over time. N channels give 47 N + N (N + 1). A bad channel gets the mean spectrum of the good ones.
 */
final class KaggleFamily implements FeatureFamily {
    private static final int LINES = 47;
    private static final float LN_10 = 2.3025851f;

    private final int band;
    private final Slot[][] lineSlots;
    private final ChannelCorrelation spectral;
    private final ChannelCorrelation temporal;
    private final boolean needsLines;
    private final float[][] lines;
    private final double[] twiceCosine;
    private final double[] latest;
    private final double[] previous;

    KaggleFamily(FamilyContext context) {
        FrontEndSettings frontEnd = context.frontEnd();
        band = frontEnd.unfiltered();
        List<String> names = frontEnd.montage().channels().stream()
                .map(label -> label.replace(':', '_'))
                .toList();
        int declaredBefore = context.declared();
        lineSlots = new Slot[names.size()][LINES];
        for (int channel = 0; channel < names.size(); channel++) {
            String prefix = "kaggle.magnitude." + names.get(channel) + ".";
            Arrays.setAll(lineSlots[channel], line -> context.forHead(prefix + (line + 1) + "hz", band));
        }
        spectral = new ChannelCorrelation(context, "kaggle.spectral.", names, LINES);
        needsLines = context.declared() > declaredBefore;
        temporal = new ChannelCorrelation(context, "kaggle.temporal.", names, frontEnd.windowSamples());

        lines = context.arena().floats(names.size(), LINES);
        twiceCosine = context.arena().doubles(LINES);
        Arrays.setAll(twiceCosine, line -> 2 * StrictMath.cos(2 * Math.PI * (line + 1) / frontEnd.rateHz()));
        latest = context.arena().doubles(LINES);
        previous = context.arena().doubles(LINES);
    }

    @Override
    public void measure(Window window) {
        float[][] signal = window.band(band);
        if (needsLines) {
            for (int row = 0; row < window.rows(); row++) {
                findLines(signal[row], lines[row]);
            }
            reportLines(window);
            spectral.measure(window, lines);
        }
        temporal.measure(window, signal);
    }

    /** Goertzel's recurrence, with no taper. For a window of one second these are bins of its Fourier transform. */
    private void findLines(float[] samples, float[] logMagnitudes) {
        Arrays.fill(latest, 0);
        Arrays.fill(previous, 0);
        for (float sample : samples) {
            for (int line = 0; line < LINES; line++) {
                double next = sample + twiceCosine[line] * latest[line] - previous[line];
                previous[line] = latest[line];
                latest[line] = next;
            }
        }
        for (int line = 0; line < LINES; line++) {
            double a = latest[line];
            double b = previous[line];
            logMagnitudes[line] = Logarithm.of(Math.max(0, a * a + b * b - twiceCosine[line] * a * b)) / (2 * LN_10);
        }
    }

    private void reportLines(Window window) {
        for (int line = 0; line < LINES; line++) {
            float sum = 0;
            for (int row = 0; row < window.rows(); row++) {
                sum += lines[row][line];
            }
            for (Slot[] channel : lineSlots) {
                channel[line].set(sum / window.rows());
            }
            for (int row = 0; row < window.rows(); row++) {
                lineSlots[window.channel(row)][line].set(lines[row][line]);
            }
        }
    }
}
