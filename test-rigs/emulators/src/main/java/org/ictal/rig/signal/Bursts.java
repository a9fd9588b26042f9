package org.ictal.rig.signal;

import java.util.SplittableRandom;

/** An envelope that is zero but for smooth bumps, about 1 high, at random times. */
final class Bursts {
    private static final double SPREAD = 0.4;

    private final SplittableRandom random;
    private final double meanGapSeconds;
    private final double meanSeconds;
    private double onsetSeconds;
    private double lengthSeconds;
    private double height;

    Bursts(double meanGapSeconds, double meanSeconds, SplittableRandom seeds) {
        this.random = seeds.split();
        this.meanGapSeconds = meanGapSeconds;
        this.meanSeconds = meanSeconds;
    }

    /** Time must not go backwards. */
    double at(double seconds) {
        while (seconds >= onsetSeconds + lengthSeconds) {
            onsetSeconds += lengthSeconds + meanGapSeconds * random.nextExponential();
            lengthSeconds = meanSeconds * random.nextDouble(1 - SPREAD, 1 + SPREAD);
            height = random.nextDouble(1 - SPREAD, 1 + SPREAD);
        }
        if (seconds < onsetSeconds) {
            return 0;
        }
        double arch = Math.sin(Math.PI * (seconds - onsetSeconds) / lengthSeconds);
        return height * arch * arch;
    }
}
