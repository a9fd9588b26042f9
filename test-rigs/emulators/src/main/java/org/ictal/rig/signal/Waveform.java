package org.ictal.rig.signal;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.ictal.core.Require;
import org.ictal.core.signal.SignalFormat;
import org.ictal.recording.Recording;

/** One voltage as a function of time. Amplitudes are peak values, in microvolts. */
@FunctionalInterface
public interface Waveform {
    Waveform SILENCE = seconds -> 0;

    double microvoltsAt(double seconds);

    static Waveform sine(double frequencyHz, double peakMicrovolts) {
        return seconds -> peakMicrovolts * Math.sin(2 * Math.PI * frequencyHz * seconds);
    }

    /** High for the first {@code duty} of each period, and as far below zero for the rest. */
    static Waveform square(double frequencyHz, double peakMicrovolts, double duty) {
        Require.inRange("the duty cycle", duty, 0, 1);
        return seconds -> {
            double cycles = frequencyHz * seconds;
            return cycles - Math.floor(cycles) < duty ? peakMicrovolts : -peakMicrovolts;
        };
    }

    /** A sine that spends equal time in each octave, and starts again after {@code sweepSeconds}. */
    static Waveform sweep(double fromHz, double toHz, double sweepSeconds, double peakMicrovolts) {
        if (fromHz == toHz) {
            return sine(fromHz, peakMicrovolts);
        }
        double growth = Math.log(toHz / fromHz) / sweepSeconds;
        return seconds -> {
            double cycles = fromHz * Math.expm1(growth * (seconds % sweepSeconds)) / growth;
            return peakMicrovolts * Math.sin(2 * Math.PI * cycles);
        };
    }

    /** White Gaussian noise that takes a new value {@code rateHz} times a second. */
    static Waveform noise(double rmsMicrovolts, double rateHz, long seed) {
        long origin = new SplittableRandom(seed).nextLong();
        return seconds -> rmsMicrovolts * new SplittableRandom(origin + Math.round(seconds * rateHz)).nextGaussian();
    }

    /** The rhythmic discharge of a seizure where it is largest, with no background; silent outside it. */
    static Waveform discharge(Seizure seizure, long seed) {
        Discharge discharge = new Discharge(seizure, new SplittableRandom(seed));
        return seconds -> discharge.microvolts(seconds, 0);
    }

    default Waveform plus(Waveform other) {
        return seconds -> microvoltsAt(seconds) + other.microvoltsAt(seconds);
    }

    /** This waveform on every channel. */
    default Recording record(SignalFormat format, double seconds) {
        return new GeneratedRecording(
                format,
                seconds,
                List.of(),
                (time, frame) -> Arrays.fill(frame, 0, format.channels(), (float) microvoltsAt(time)));
    }
}
