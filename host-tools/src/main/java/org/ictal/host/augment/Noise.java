package org.ictal.host.augment;

import java.util.SplittableRandom;

/** Cheap white noise. It is uniform, and the engine's filters make it near enough Gaussian. */
final class Noise {
    private static final float UNIT_DEVIATION = (float) Math.sqrt(3) / Integer.MAX_VALUE;

    private Noise() {}

    static float next(SplittableRandom random) {
        return UNIT_DEVIATION * random.nextInt();
    }
}
