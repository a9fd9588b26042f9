package org.ictal.benchmarks.stages;

import java.util.SplittableRandom;

/** Something for the stages to work on. Their time does not depend on what it is. */
final class Noise {
    private static final double PEAK_MICROVOLTS = 50;

    private Noise() {}

    static float[][] of(int rows, int columns) {
        SplittableRandom random = new SplittableRandom(1);
        float[][] values = new float[rows][columns];
        for (float[] row : values) {
            for (int column = 0; column < columns; column++) {
                row[column] = (float) random.nextDouble(-PEAK_MICROVOLTS, PEAK_MICROVOLTS);
            }
        }
        return values;
    }
}
