package org.ictal.host.augment;

import java.util.SplittableRandom;

/**
 * Synthetic, irregular slow activity that waxes and wanes through a whole recording, as in drowsiness,
 * sleep and childhood. Waking adults have little, so without it a model takes any large slow signal for a seizure.
 */
final class SlowWaves implements Disturbance {
    private static final double LOWEST_PEAK_HZ = 1;
    private static final double HIGHEST_PEAK_HZ = 5;
    private static final double LEAST_MICROVOLTS = 8;
    private static final double MOST_MICROVOLTS = 50;
    private static final double SHORTEST_CYCLE_SECONDS = 60;
    private static final double LONGEST_CYCLE_SECONDS = 400;
    private static final double LEAST_SHARE = 0.4;

    private final int[] channels;
    private final SplittableRandom random;
    private final double turn;
    private final double cyclesPerFrame;
    private final double[] drives;
    private final double[] position;
    private final double[] velocity;
    private double cycle;

    SlowWaves(double rateHz, int[] channels, SplittableRandom random) {
        this.channels = channels;
        this.random = random;
        turn = 2 * Math.PI * random.nextDouble(LOWEST_PEAK_HZ, HIGHEST_PEAK_HZ) / rateHz;
        cyclesPerFrame = 1 / (rateHz * random.nextDouble(SHORTEST_CYCLE_SECONDS, LONGEST_CYCLE_SECONDS));
        cycle = random.nextDouble();
        // An oscillator with Q = 1, kicked by unit noise, settles at a variance of 1 / (2 turn).
        double drive = random.nextDouble(LEAST_MICROVOLTS, MOST_MICROVOLTS) * Math.sqrt(2 * turn);
        drives = random.doubles(channels.length, LEAST_SHARE * drive, drive).toArray();
        position = new double[channels.length];
        velocity = new double[channels.length];
    }

    @Override
    public void addTo(float[] frame) {
        cycle += cyclesPerFrame;
        double triangle = Math.abs(2 * (cycle - Math.floor(cycle)) - 1);
        double depth = LEAST_SHARE + (1 - LEAST_SHARE) * triangle;
        for (int i = 0; i < channels.length; i++) {
            velocity[i] += drives[i] * Noise.next(random) - turn * (velocity[i] + position[i]);
            position[i] += turn * velocity[i];
            frame[channels[i]] += (float) (depth * position[i]);
        }
    }
}
