package org.ictal.host.bench;

import java.util.List;

/** What a generator is asked for, as it should arrive at the amplifier. */
public sealed interface Stimulus {
    double peakMicrovolts();

    /** A sine. */
    record Tone(double hertz, double peakMicrovolts) implements Stimulus {}

    /** A square wave that is high for a quarter of the time, so that it has a right way up. */
    record Pulses(double hertz, double peakMicrovolts) implements Stimulus {
        static final int DUTY_PERCENT = 25;
    }

    /** An arbitrary shape, from -1 to 1, that plays once when it is triggered. */
    record Burst(List<Double> shape, double pointsPerSecond, double peakMicrovolts) implements Stimulus {}
}
