package org.ictal.firmware.amplifier;

import org.ictal.rig.analog.Inputs;

/** A signal whose values tell their channel and their place in time, for the emulators to play. */
public final class Ramps implements Inputs {
    private static final double MICROVOLTS_PER_SAMPLE = 5;
    private static final double MICROVOLTS_PER_CHANNEL = 1000;
    private static final double FIRST_MICROVOLTS = -150_000;

    private int sample;

    @Override
    public boolean next(double rateHz, float[] microvolts) {
        for (int channel = 0; channel < microvolts.length; channel++) {
            microvolts[channel] =
                    (float) (FIRST_MICROVOLTS + MICROVOLTS_PER_CHANNEL * channel + MICROVOLTS_PER_SAMPLE * sample);
        }
        sample++;
        return true;
    }

    /** Which of the emulator's samples a frame's channel holds. */
    public static double sampleIn(float[] frame, int channel) {
        return (frame[channel] - FIRST_MICROVOLTS - MICROVOLTS_PER_CHANNEL * channel) / MICROVOLTS_PER_SAMPLE;
    }

    /** The furthest that any value lies from its place, in samples, taking each chip's first to be in place. */
    public static double worstShift(Collected frames, int samplesPerFrame) {
        double worst = 0;
        for (int frame = 0; frame < frames.size(); frame++) {
            for (int channel = 0; channel < frames.get(frame).length; channel++) {
                double first = sampleIn(frames.get(0), channel < 8 ? 0 : 8);
                double shift = Math.abs(sampleIn(frames.get(frame), channel) - first - frame * samplesPerFrame);
                worst = Double.isNaN(shift) ? worst : Math.max(worst, shift);
            }
        }
        return worst;
    }
}
