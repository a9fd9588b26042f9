package org.ictal.rig.signal;

import java.util.SplittableRandom;

/** The time course of one seizure: a sharp rhythm whose frequency falls steadily from onset to end. */
final class Discharge {
    private static final double FOCAL_RISE_SECONDS = 6;
    private static final double FOCAL_FALL_SECONDS = 2;
    private static final double ABRUPT_SECONDS = 0.3;
    /** In-phase harmonics, falling off geometrically, make a sharp negative peak and a rounded trough. */
    private static final double[] FOCAL_HARMONICS = {1, 0.38, 0.16, 0.08, 0.04};

    private static final double SPIKE_WIDTH_CYCLES = 0.04;
    private static final double SPIKE_HEIGHT = 1.7;
    /** Rates with no small common multiple, so that the wobble never repeats. */
    private static final double[] WOBBLE_HZ = {0.13, 0.37, 0.83};

    private static final double WOBBLE_CYCLES = 0.07;
    private static final double WOBBLE_DEPTH = 0.13;

    private final Seizure seizure;
    private final boolean focal;
    private final double firstHz;
    private final double lastHz;
    private final double peakMicrovolts;
    private final double[] wobblePhases;

    Discharge(Seizure seizure, SplittableRandom random) {
        this.seizure = seizure;
        focal = seizure.kind() != Seizure.Kind.SPIKE_WAVE;
        firstHz = focal ? random.nextDouble(5.5, 7) : random.nextDouble(3.2, 3.6);
        lastHz = focal ? random.nextDouble(2.5, 3.3) : random.nextDouble(2.5, 2.8);
        peakMicrovolts = focal ? random.nextDouble(45, 65) : random.nextDouble(130, 190);
        wobblePhases = random.doubles(2L * WOBBLE_HZ.length, 0, 2 * Math.PI).toArray();
    }

    /** From 0 outside the seizure to 1 at its height. */
    double intensity(double seconds) {
        double rise = focal ? Math.min(FOCAL_RISE_SECONDS, seizure.durationSeconds() / 3) : ABRUPT_SECONDS;
        double fall = focal ? FOCAL_FALL_SECONDS : ABRUPT_SECONDS;
        double share = Math.min((seconds - seizure.onsetSeconds()) / rise, (seizure.endSeconds() - seconds) / fall);
        return Math.max(0, Math.min(1, share));
    }

    /** From 0 at onset to 1 at the end. */
    double progress(double seconds) {
        return (seconds - seizure.onsetSeconds()) / seizure.durationSeconds();
    }

    /** The discharge as it appears {@code lagCycles} later than at its source. */
    double microvolts(double seconds, double lagCycles) {
        double intensity = intensity(seconds);
        if (intensity == 0) {
            return 0;
        }
        double elapsed = seconds - seizure.onsetSeconds();
        double cycles = elapsed * (firstHz + (lastHz - firstHz) * progress(seconds) / 2) - lagCycles;
        double swell = 1;
        for (int i = 0; i < WOBBLE_HZ.length; i++) {
            double angle = 2 * Math.PI * WOBBLE_HZ[i] * elapsed;
            cycles += WOBBLE_CYCLES * Math.sin(angle + wobblePhases[2 * i]);
            swell += WOBBLE_DEPTH * Math.sin(angle + wobblePhases[2 * i + 1]);
        }
        return peakMicrovolts * intensity * swell * (focal ? sharpWave(cycles) : spikeAndWave(cycles));
    }

    private static double sharpWave(double cycles) {
        double sum = 0;
        for (int i = 0; i < FOCAL_HARMONICS.length; i++) {
            sum -= FOCAL_HARMONICS[i] * Math.cos(2 * Math.PI * (i + 1) * cycles);
        }
        return sum;
    }

    /** Both are negative at the scalp, and the spike comes first. The mean over a cycle is zero. */
    private static double spikeAndWave(double cycles) {
        double fromSpike = (cycles - Math.rint(cycles)) / SPIKE_WIDTH_CYCLES;
        double spike = Math.exp(-fromSpike * fromSpike / 2) - SPIKE_WIDTH_CYCLES * Math.sqrt(2 * Math.PI);
        return Math.cos(2 * Math.PI * cycles + Math.PI / 6) * 0.7 - SPIKE_HEIGHT * spike;
    }
}
