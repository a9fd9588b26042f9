package org.ictal.rig.analog;

import java.util.List;
import org.ictal.recording.Recording;
import org.ictal.rig.signal.SyntheticEeg;

/** The voltages on an amplifier's inputs. They advance only as the amplifier converts. */
@FunctionalInterface
public interface Inputs {
    /**
     * Moves on by one period of {@code rateHz} and writes electrode minus reference for each input
     * that is wired. NaN is an electrode that has come off.
     *
     * @return false once the signal has ended
     */
    boolean next(double rateHz, float[] microvolts);

    /** Plays F7 T7 P7 F3 F8 T8 P8 F4 of a recording into inputs 1 to 8. */
    static Inputs playing(Recording recording) {
        return playing(recording, SyntheticEeg.WEARABLE_8);
    }

    /** Plays the named channels, in that order, resampled to the amplifier's rate. The caller closes it. */
    static Inputs playing(Recording recording, List<String> electrodes) {
        return new Playback(recording, electrodes);
    }
}
