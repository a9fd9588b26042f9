package org.ictal.host.learn;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.ictal.core.classifier.InputScaling;

/** Sums up a class in a few averaged rows, by k-means with a running mean (MacQueen). */
public final class Prototypes {
    private static final int DRAWS_PER_PROTOTYPE = 100;

    private Prototypes() {}

    /** {@code count} centres of the rows of one class, in int8 steps. */
    public static List<byte[]> of(Examples all, int label, InputScaling scaling, int count, long seed) {
        Examples rows = new Examples(
                all.rows().stream().filter(row -> row.label() == label).toList(), all.classes());
        SplittableRandom random = new SplittableRandom(seed);
        float[][] centres = new float[count][rows.width()];
        int[] members = new int[count];
        float[] steps = new float[rows.width()];
        for (int draw = 0; draw < count * DRAWS_PER_PROTOTYPE; draw++) {
            float[] values = rows.draw(random).values();
            for (int column = 0; column < steps.length; column++) {
                steps[column] = scaling.steps(column, values[column]);
            }
            int nearest = draw < count ? draw : nearest(centres, steps);
            members[nearest]++;
            for (int column = 0; column < steps.length; column++) {
                centres[nearest][column] += (steps[column] - centres[nearest][column]) / members[nearest];
            }
        }
        List<byte[]> rounded = new ArrayList<>();
        for (float[] centre : centres) {
            byte[] bytes = new byte[centre.length];
            for (int column = 0; column < bytes.length; column++) {
                bytes[column] = (byte) Math.round(centre[column]);
            }
            rounded.add(bytes);
        }
        return rounded;
    }

    private static int nearest(float[][] centres, float[] point) {
        int nearest = 0;
        float least = Float.POSITIVE_INFINITY;
        for (int centre = 0; centre < centres.length; centre++) {
            float distance = 0;
            for (int column = 0; column < point.length; column++) {
                float difference = point[column] - centres[centre][column];
                distance += difference * difference;
            }
            if (distance < least) {
                least = distance;
                nearest = centre;
            }
        }
        return nearest;
    }
}
