package org.ictal.core.feature;

import java.util.Arrays;
import org.ictal.core.signal.FrontEndSettings;
import org.ictal.core.signal.PowerSpectrum;
import org.ictal.core.signal.Window;

/**
 * Each channel's log power density, in squared microvolts a hertz, at the bins nearest to 1 to 45 Hz. It is the
 * mean over Hann segments of one second that overlap by half. A remainder is dropped from the old end.
 */
final class WelchFamily implements FeatureFamily {
    private static final int LINES = 45;

    private final int band;
    private final Slot[] slots = new Slot[LINES];
    private final PowerSpectrum spectrum;
    private final double binsPerHz;
    private final int[] bins;
    private final float[] segment;
    private final double[] sums;

    WelchFamily(FamilyContext context) {
        FrontEndSettings frontEnd = context.frontEnd();
        band = frontEnd.unfiltered();
        Arrays.setAll(slots, line -> context.forChannels("welch." + (line + 1) + "hz", band));
        segment = context.arena().floats(Math.min(frontEnd.windowSamples(), (int) Math.round(frontEnd.rateHz())));
        spectrum = new PowerSpectrum(segment.length, context.arena());
        binsPerHz = 2 * spectrum.bins() / frontEnd.rateHz();
        bins = context.arena().ints(LINES);
        Arrays.setAll(bins, line -> (int) Math.max(1, Math.round((line + 1) * binsPerHz)));
        sums = context.arena().doubles(LINES);
    }

    @Override
    public void measure(Window window) {
        float[][] signal = window.band(band);
        for (int row = 0; row < window.rows(); row++) {
            report(window.channel(row), signal[row]);
        }
    }

    private void report(int channel, float[] microvolts) {
        Arrays.fill(sums, 0);
        int segments = 0;
        for (int start = microvolts.length - segment.length; start >= 0; start -= segment.length / 2) {
            System.arraycopy(microvolts, start, segment, 0, segment.length);
            float[] power = spectrum.of(segment);
            for (int line = 0; line < LINES; line++) {
                sums[line] += power[bins[line]];
            }
            segments++;
        }
        for (int line = 0; line < LINES; line++) {
            slots[line].set(channel, Logarithm.of(sums[line] * binsPerHz / segments));
        }
    }
}
