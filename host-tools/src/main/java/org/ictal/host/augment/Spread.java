package org.ictal.host.augment;

import java.io.IOException;
import java.util.SplittableRandom;
import org.ictal.core.signal.Montage;
import org.ictal.core.signal.SignalFormat;
import org.ictal.host.files.DerivedRecording;
import org.ictal.recording.Recording;

/**
 * A recording of other electrodes, spread over a montage so that a model can learn from it. Each made-up
 * channel is a real one, delayed by up to half a second and scaled. Waveforms and their timing are real;
 * where they lie on the head and how channels relate are not.
 */
public final class Spread extends DerivedRecording {
    private static final double LONGEST_DELAY_SECONDS = 0.5;
    private static final double LEAST_GAIN = 0.6;
    private static final double MOST_GAIN = 1.2;

    private final SignalFormat format;
    private final float[][] past;
    private final int[] origins;
    private final int[] delays;
    private final float[] gains;
    private long frame;

    public Spread(Recording source, Montage montage, long seed) {
        super(source);
        SplittableRandom random = new SplittableRandom(seed);
        format = new SignalFormat(montage.channels(), source.format().rateHz());
        past = new float[1 + (int) (LONGEST_DELAY_SECONDS * format.rateHz())]
                [source.format().channels()];
        origins = random.ints(montage.size(), 0, source.format().channels()).toArray();
        delays = random.ints(montage.size(), 0, past.length).toArray();
        gains = new float[montage.size()];
        for (int channel = 0; channel < gains.length; channel++) {
            gains[channel] = (float) random.nextDouble(LEAST_GAIN, MOST_GAIN) * (random.nextBoolean() ? 1 : -1);
        }
    }

    @Override
    public boolean read(float[] microvolts) throws IOException {
        if (!source.read(past[(int) (frame % past.length)])) {
            return false;
        }
        for (int channel = 0; channel < gains.length; channel++) {
            // Before there is a past to draw on, the signal is played there and back.
            long from = Math.min(frame, Math.abs(frame - delays[channel]));
            microvolts[channel] = gains[channel] * past[(int) (from % past.length)][origins[channel]];
        }
        frame++;
        return true;
    }

    @Override
    public SignalFormat format() {
        return format;
    }
}
