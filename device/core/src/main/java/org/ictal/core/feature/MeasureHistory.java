package org.ictal.core.feature;

import org.ictal.core.Arena;

/**
 * One measure's recent average and baseline, for each of its values.
 *
 * <p>The baseline is a running mean of clipped steps, b += g clip(x - b, 2 s), where s follows the
 * typical size of x - b. Clipping makes it behave like a median: an artefact or the first seconds of a
 * seizure barely move it.
 */
final class MeasureHistory {
    private static final float CLIP_IN_SPREADS = 2;
    /** Measures are logarithms, shares and small counts, so one floor suits them all. */
    private static final float LEAST_SPREAD = 0.05f;
    /** Until this many windows have been seen, the spread is too uncertain to clip by. */
    private static final int UNCLIPPED_WINDOWS = 5;

    private final Measure measure;
    private final float[] now;
    private final float[] recent;
    private final float[] baseline;
    private final float[] spread;

    MeasureHistory(Measure measure, int channels, Arena arena) {
        this.measure = measure;
        int size = measure.cells() * (measure.perChannel() ? channels : 1);
        now = arena.floats(size);
        recent = arena.floats(size);
        baseline = arena.floats(size);
        spread = arena.floats(size);
    }

    boolean perChannel() {
        return measure.perChannel();
    }

    /** Takes a channel's new values. {@code windowsSeen} is 0 for the first since a fresh start. */
    void observe(float[] values, int channel, int windowsSeen, float recentGain) {
        float gain = Math.max(recentGain, 1f / (windowsSeen + 1));
        for (int cell = 0; cell < measure.cells(); cell++) {
            int i = channel * measure.cells() + cell;
            now[i] = values[measure.index(channel, cell)];
            recent[i] += gain * (now[i] - recent[i]);
            if (windowsSeen == 0) {
                recent[i] = now[i];
                baseline[i] = now[i];
                spread[i] = 0;
            }
        }
    }

    /** Moves a channel's baseline toward the values last observed. */
    void absorb(int channel, int windowsSeen, float gain) {
        for (int i = channel * measure.cells(); i < (channel + 1) * measure.cells(); i++) {
            float step = now[i] - baseline[i];
            float limit = CLIP_IN_SPREADS * (spread[i] + LEAST_SPREAD);
            if (windowsSeen >= UNCLIPPED_WINDOWS && Math.abs(step) > limit) {
                step = Math.copySign(limit, step);
            }
            baseline[i] += gain * step;
            spread[i] += gain * (Math.abs(step) - spread[i]);
        }
    }

    /** Sets {@code out[channel]} to the largest of that channel's cells in this view, for every channel. */
    void view(Feature.View view, float[] out) {
        float[] value = view == Feature.View.NOW || view == Feature.View.DEPARTURE ? now : recent;
        float relative = view == Feature.View.DEPARTURE || view == Feature.View.DRIFT ? 1 : 0;
        int cells = measure.cells();
        if (cells == 1) {
            for (int i = 0; i < value.length; i++) {
                out[i] = value[i] - relative * baseline[i];
            }
            return;
        }
        for (int channel = 0; channel * cells < value.length; channel++) {
            float largest = Float.NEGATIVE_INFINITY;
            for (int i = channel * cells; i < (channel + 1) * cells; i++) {
                largest = Math.max(largest, value[i] - relative * baseline[i]);
            }
            out[channel] = largest;
        }
    }
}
