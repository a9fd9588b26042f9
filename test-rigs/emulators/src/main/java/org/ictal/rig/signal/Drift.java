package org.ictal.rig.signal;

import java.util.SplittableRandom;

/** Gaussian noise of unit variance, flat below a corner frequency and falling 6 dB an octave above. */
final class Drift {
    private final SplittableRandom random;
    private final double memory;
    private final double innovation;
    private double value;

    Drift(double cornerHz, double rateHz, SplittableRandom seeds) {
        random = seeds.split();
        memory = Math.exp(-2 * Math.PI * cornerHz / rateHz);
        innovation = Math.sqrt(1 - memory * memory);
        value = random.nextGaussian();
    }

    double next() {
        value = memory * value + innovation * random.nextGaussian();
        return value;
    }
}
