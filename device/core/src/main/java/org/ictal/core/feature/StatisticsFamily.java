package org.ictal.core.feature;

import org.ictal.core.signal.Window;

/**
 * Lieggi's five statistics of each channel, in microvolts where they have a unit. The moments are the
 * population's, and the kurtosis is the excess over a Gaussian's, as in SciPy.
 */
final class StatisticsFamily implements FeatureFamily {
    private static final int GAUSSIAN_KURTOSIS = 3;

    private final int band;
    private final Slot mean;
    private final Slot rms;
    private final Slot deviation;
    private final Slot kurtosis;
    private final Slot skewness;

    StatisticsFamily(FamilyContext context) {
        band = context.frontEnd().unfiltered();
        mean = context.forChannels("statistics.mean", band);
        rms = context.forChannels("statistics.rms", band);
        deviation = context.forChannels("statistics.deviation", band);
        kurtosis = context.forChannels("statistics.kurtosis", band);
        skewness = context.forChannels("statistics.skewness", band);
    }

    @Override
    public void measure(Window window) {
        float[][] signal = window.band(band);
        for (int row = 0; row < window.rows(); row++) {
            report(window.channel(row), signal[row]);
        }
    }

    /** Two passes, since sums of raw powers cancel badly when the mean is large. */
    void report(int channel, float[] microvolts) {
        double sum = 0;
        for (float value : microvolts) {
            sum += value;
        }
        int count = microvolts.length;
        double average = sum / count;
        double squares = 0;
        double cubes = 0;
        double fourthPowers = 0;
        for (float value : microvolts) {
            double centred = value - average;
            double square = centred * centred;
            squares += square;
            cubes += square * centred;
            fourthPowers += square * square;
        }
        double variance = squares / count;
        mean.set(channel, (float) average);
        rms.set(channel, (float) Math.sqrt(variance + average * average));
        deviation.set(channel, (float) Math.sqrt(variance));
        kurtosis.set(channel, (float) (fourthPowers / count / (variance * variance) - GAUSSIAN_KURTOSIS));
        skewness.set(channel, (float) (cubes / count / (variance * Math.sqrt(variance))));
    }
}
