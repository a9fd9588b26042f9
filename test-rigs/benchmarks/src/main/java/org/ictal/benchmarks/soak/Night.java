package org.ictal.benchmarks.soak;

import java.io.IOException;
import org.ictal.recording.Recording;
import org.ictal.rig.analog.Inputs;
import org.ictal.rig.cyton.CytonBoard;
import org.ictal.rig.signal.Seizure;
import org.ictal.rig.signal.SyntheticEeg;

/** Two hours of synthetic EEG with one seizure near their end, over and over. Held in memory, so it is fast. */
final class Night implements Inputs {
    static final int LOOP_SECONDS = 7200;
    private static final int ONSET_SECONDS = 6900;
    private static final int SEIZURE_SECONDS = 50;

    private static final int CHANNELS = SyntheticEeg.WEARABLE_8.size();

    private final float[] samples = new float[LOOP_SECONDS * CytonBoard.RATE_HZ * CHANNELS];
    private int next;

    Night() throws IOException {
        try (Recording recording = SyntheticEeg.builder()
                .rateHz(CytonBoard.RATE_HZ)
                .seconds(LOOP_SECONDS)
                .seed(1)
                .seizure(Seizure.Kind.FOCAL_LEFT, ONSET_SECONDS, SEIZURE_SECONDS)
                .build()) {
            float[] frame = new float[CHANNELS];
            for (int at = 0; recording.read(frame); at += CHANNELS) {
                System.arraycopy(frame, 0, samples, at, CHANNELS);
            }
        }
    }

    @Override
    public boolean next(double rateHz, float[] microvolts) {
        System.arraycopy(samples, next, microvolts, 0, CHANNELS);
        next = (next + CHANNELS) % samples.length;
        return true;
    }
}
