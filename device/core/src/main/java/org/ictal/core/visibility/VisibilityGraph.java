package org.ictal.core.visibility;

import java.util.Arrays;
import org.ictal.core.Arena;

/**
 * The degrees of a signal's visibility graphs. The edges are counted and never stored. A sample that
 * only touches the line of sight blocks it. Results are in a reused array.
 */
public final class VisibilityGraph {
    private final int[] degrees;
    private final int[] unhidden;

    public VisibilityGraph(int samples, Arena arena) {
        degrees = arena.ints(samples);
        unhidden = arena.ints(samples);
    }

    /**
     * Two samples are joined if all between them are lower than both (Luque et al.). The samples that can
     * still be seen from the right form a falling stack, which each enters and leaves once: linear time.
     */
    public int[] horizontal(float[] x) {
        Arrays.fill(degrees, 0);
        int height = 0;
        for (int now = 0; now < degrees.length; now++) {
            boolean blocked = false;
            while (height > 0 && !blocked) {
                int earlier = unhidden[height - 1];
                degrees[earlier]++;
                degrees[now]++;
                blocked = x[earlier] >= x[now];
                height -= x[earlier] <= x[now] ? 1 : 0;
            }
            unhidden[height++] = now;
        }
        return degrees;
    }

    /**
     * Two samples are joined if all between them lie below the line through both (Lacasa et al.). Each
     * edge is found from its higher end, which need look no further than the first sample as high as
     * itself. That takes about n log n steps for EEG, and n^2 / 2 for a ramp.
     */
    public int[] natural(float[] x) {
        Arrays.fill(degrees, 0);
        for (int viewer = 0; viewer < degrees.length; viewer++) {
            lookDown(x, viewer, 1);
            lookDown(x, viewer, -1);
        }
        return degrees;
    }

    /** Slopes are compared by cross-multiplying, so that samples in line are found to be so. */
    private void lookDown(float[] x, int viewer, int direction) {
        double horizonRise = -1;
        int horizonRun = 0;
        int run = 1;
        for (int seen = viewer + direction; seen >= 0 && seen < degrees.length; seen += direction, run++) {
            double rise = (double) x[seen] - x[viewer];
            // An edge between equals belongs to its left end.
            if (rise > 0 || (rise == 0 && direction < 0)) {
                return;
            }
            if (rise * horizonRun > horizonRise * run) {
                degrees[viewer]++;
                degrees[seen]++;
                horizonRise = rise;
                horizonRun = run;
            }
            if (rise == 0) {
                return;
            }
        }
    }

    /** Adds each node to {@code counts[degree - 1]}. The last place takes all higher degrees too. */
    public static void tally(int[] degrees, int[] counts) {
        for (int degree : degrees) {
            counts[Math.min(degree, counts.length) - 1]++;
        }
    }
}
