package org.ictal.rig.analog;

import java.util.Arrays;
import org.ictal.rig.signal.Waveform;

/**
 * Samples a continuous waveform as the ADS1299 does, through three running means a sample period long.
 * The response is (sin x / x)^3 with x = pi f / rate, to within 0.2% up to a quarter of the rate.
 */
public final class Sinc3 {
    private static final int STEPS = 16;
    private static final int ORDER = 3;

    private final double[][] stages = new double[ORDER][STEPS];
    private double seconds;

    public double seconds() {
        return seconds;
    }

    /** Moves on by one sample period. */
    public double next(Waveform waveform, double rateHz) {
        double value = 0;
        double[] sums = Arrays.stream(stages)
                .mapToDouble(stage -> Arrays.stream(stage).sum())
                .toArray();
        for (int step = 0; step < STEPS; step++) {
            seconds += 1 / (rateHz * STEPS);
            value = waveform.microvoltsAt(seconds);
            for (int stage = 0; stage < ORDER; stage++) {
                sums[stage] += value - stages[stage][step];
                stages[stage][step] = value;
                value = sums[stage] / STEPS;
            }
        }
        return value;
    }
}
