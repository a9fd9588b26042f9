package org.ictal.core.engine;

/**
 * The signal that a model's stored scores belong to. It is part of the model format and must never
 * change: low-passed noise on every channel, and from a third of the way in a growing 5 Hz sawtooth,
 * stronger on each channel than on the next.
 */
final class SelfTestSignal {
    static final int RATE_HZ = 250;

    private static final int SEED = 1;
    private static final int MULTIPLIER = 1_664_525;
    private static final int INCREMENT = 1_013_904_223;
    private static final float NOISE_MICROVOLTS = 10;
    private static final float NOISE_POLE = 0.9f;
    private static final float RHYTHM_MICROVOLTS = 150;
    private static final int RHYTHM_PERIOD_FRAMES = 50;
    private static final int QUIET_PARTS = 3;

    private final float[] noise;
    private final int frames;
    private int random = SEED;
    private int frame;

    SelfTestSignal(int channels, int frames) {
        this.noise = new float[channels];
        this.frames = frames;
    }

    void next(float[] microvolts) {
        int onset = frames / QUIET_PARTS;
        float growth = (float) Math.max(0, frame - onset) / (frames - onset);
        float sawtooth = 2f * (frame % RHYTHM_PERIOD_FRAMES) / RHYTHM_PERIOD_FRAMES - 1;
        for (int channel = 0; channel < noise.length; channel++) {
            random = random * MULTIPLIER + INCREMENT;
            noise[channel] = NOISE_POLE * noise[channel] + NOISE_MICROVOLTS * ((float) random / Integer.MIN_VALUE);
            microvolts[channel] = noise[channel] + RHYTHM_MICROVOLTS * growth * sawtooth / (channel + 1);
        }
        frame++;
    }
}
