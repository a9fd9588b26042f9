package org.ictal.firmware;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.EnumSet;
import java.util.Set;
import org.ictal.core.alarm.State;
import org.ictal.core.engine.Detector;
import org.ictal.firmware.amplifier.FrameSink;
import org.ictal.firmware.amplifier.Stitcher;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Frames lost in a rhythm, from a signal with mains hum, must not be bridged into a seizure. */
class HumAndLossTest implements FrameSink {
    private final Signals signals = new Signals();
    private final Detector detector = new Detector(Wearable.SHIPPED, Signals.FORMAT);
    private final Set<State> states = EnumSet.noneOf(State.class);

    @ParameterizedTest
    @CsvSource({"50, 100, 3, 50", "60, 100, 20, 50", "50, 500, 1, 12", "59.8, 500, 8, 100", "50, 1000, 20, 50"})
    void raisesNoAlarm(double humHz, double humMicrovolts, int lost, int outOf) {
        play(humHz, humMicrovolts, lost, outOf);

        assertThat(states).contains(State.OK).doesNotContain(State.ALARM);
    }

    @ParameterizedTest
    @CsvSource({"50, 80, 20, 50", "60, 500, 3, 50"})
    void stillFindsASeizure(double humHz, double humMicrovolts, int lost, int outOf) {
        signals.startSeizure();

        play(humHz, humMicrovolts, lost, outOf);

        assertThat(states).contains(State.ALARM);
    }

    private void play(double humHz, double humMicrovolts, int lost, int outOf) {
        Stitcher stitcher = new Stitcher(Signals.FORMAT);
        float[] frame = new float[Signals.FORMAT.channels()];
        for (int number = 0; number < 45 * Signals.RATE_HZ; number++) {
            signals.next(frame);
            double phase = 2 * Math.PI * humHz * number / Signals.RATE_HZ;
            for (int channel = 0; channel < frame.length; channel++) {
                frame[channel] += (float) (humMicrovolts * (1 + channel % 3) / 2 * Math.sin(phase + channel / 4.0));
            }
            if (number < 15 * Signals.RATE_HZ || number % outOf >= lost) {
                stitcher.add(number, frame, 0, this);
            }
        }
    }

    @Override
    public void frame(float[] microvolts, long leadOff) {
        if (detector.push(microvolts)) {
            states.add(detector.verdict().state());
        }
    }

    @Override
    public void lost(float[] microvolts) {
        frame(microvolts, 0);
    }
}
