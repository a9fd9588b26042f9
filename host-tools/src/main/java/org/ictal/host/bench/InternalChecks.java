package org.ictal.host.bench;

import java.io.IOException;
import java.util.List;
import org.ictal.firmware.amplifier.InputSource;
import org.ictal.host.bench.Check.Limit;

/** What the converter can show by itself: its test signal, its shorted inputs and its sample rate. */
final class InternalChecks {
    private static final double TEST_SECONDS = 4;
    private static final double SHORTED_SECONDS = 8;
    private static final double PLOTTED_SECONDS = 2;
    private static final Limit TEST_GAIN = Limit.within(3, "%", 2);
    // Offset and noise each have a part before the amplifier and a part after it, which the gain divides.
    private static final double OFFSET_BEFORE_MICROVOLTS = 100;
    private static final double OFFSET_AFTER_MICROVOLTS = 2400;
    private static final double NOISE_BEFORE_MICROVOLTS = 0.4;
    private static final double NOISE_AFTER_MICROVOLTS = 2.4;
    /** A converter that is quieter than this is not converting. */
    private static final double LEAST_NOISE_MICROVOLTS = 0.02;

    private final Session session;
    private final List<String> channels;

    InternalChecks(Session session) {
        this.session = session;
        channels = session.channels();
    }

    void run(boolean timeByHost) throws IOException {
        session.progress().accept("Measuring the converter's test signal");
        Capture square = session.recorder().capture(InputSource.TEST_SIGNAL, TEST_SECONDS);
        add(TEST_GAIN.checkEach(
                "test-signal",
                "Test signal error",
                "The converter's own square wave: the distance between its quartiles against 3750 uV.",
                channels,
                channel -> swingError(square.channels()[channel])));
        plot("The converter's test signal", square);

        session.progress().accept("Measuring shorted inputs");
        Capture shorted = session.recorder().capture(InputSource.SHORTED, SHORTED_SECONDS);
        judgeShorted(shorted);
        plot("Shorted inputs", shorted);
        if (timeByHost) {
            add(Bench.RATE.checkWhole(
                    "rate",
                    "Sample rate error",
                    "The arrival of frames over 8 s against this computer's clock.",
                    Samples.percentError(shorted.rateByHostHz(), shorted.rateHz())));
        }
    }

    private static double swingError(double[] samples) {
        double swing = Samples.quantile(samples, 0.75) - Samples.quantile(samples, 0.25);
        return Samples.percentError(swing, 2 * InputSource.TEST_AMPLITUDE_MICROVOLTS);
    }

    private void judgeShorted(Capture shorted) {
        double gain = session.subject().gain();
        double mostNoise = Math.round(100 * (NOISE_BEFORE_MICROVOLTS + NOISE_AFTER_MICROVOLTS / gain)) / 100.0;
        add(Limit.within(OFFSET_BEFORE_MICROVOLTS + OFFSET_AFTER_MICROVOLTS / gain, "uV", 1)
                .checkEach(
                        "offset",
                        "Offset",
                        "The mean of 8 s with the inputs shorted inside the converter.",
                        channels,
                        channel -> Samples.mean(shorted.channels()[channel])));
        add(new Limit(LEAST_NOISE_MICROVOLTS, mostNoise, "uV", 2)
                .checkEach(
                        "noise",
                        "Noise",
                        "The RMS of the same 8 s about their mean, unfiltered.",
                        channels,
                        channel -> Samples.rms(shorted.channels()[channel])));
    }

    private void add(Check check) {
        session.checks().add(check);
    }

    private void plot(String title, Capture capture) {
        session.plots().add(Plots.traces(title, capture, PLOTTED_SECONDS, channels));
    }
}
