package org.ictal.host.bench;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.ictal.firmware.amplifier.InputSource;
import org.ictal.host.bench.Check.Limit;
import org.ictal.host.bench.Check.Reading;

/** Pulses on one input at a time: which channel shows them, which way up, and what leaks into the rest. */
final class WiringChecks {
    private static final double PULSE_HZ = 7;
    private static final double SECONDS = 2;
    private static final double HEARD_SHARE = 0.1;
    /** Below anything that the fit could tell from noise. */
    private static final double LEAST_LEAK = 1e-6;

    private static final Limit CROSSTALK = Limit.atMost(-40, "dB", 0);

    private final Session session;
    private final Generator generator;
    private final Router router;
    private final List<String> channels;
    private final List<Reading> order = new ArrayList<>();
    private final List<Reading> polarity = new ArrayList<>();
    private final double[] worstLeaks;

    WiringChecks(Session session, Generator generator, Router router) {
        this.session = session;
        this.generator = generator;
        this.router = router;
        channels = session.channels();
        worstLeaks = new double[channels.size()];
        Arrays.fill(worstLeaks, LEAST_LEAK);
    }

    static List<Check> notRun(String reason) {
        return List.of(
                Check.notRun("order", "Channel order", reason),
                Check.notRun("polarity", "Polarity", reason),
                Check.notRun("crosstalk", "Crosstalk", reason));
    }

    void run(double peakMicrovolts, double clockRatio) throws IOException {
        generator.play(new Stimulus.Pulses(PULSE_HZ, peakMicrovolts));
        for (int input = 0; input < channels.size(); input++) {
            session.progress().accept("Measuring pulses on input " + channels.get(input));
            router.connect(List.of(input), channels);
            judge(input, session.recorder().capture(InputSource.ELECTRODES, SECONDS), peakMicrovolts, clockRatio);
        }
        List<Check> checks = session.checks();
        checks.add(new Check(
                "order",
                "Channel order",
                "",
                "its own number",
                "The channel that shows most of a signal on this input alone.",
                order));
        checks.add(new Check(
                "polarity",
                "Polarity",
                "",
                "+",
                "Whether pulses that are high for a quarter of the time still point up.",
                polarity));
        checks.add(CROSSTALK.checkEach(
                "crosstalk",
                "Crosstalk",
                "The most that this channel, joined to the reference, shows of 7 Hz on any other input.",
                channels,
                channel -> Samples.decibels(worstLeaks[channel])));
    }

    private void judge(int input, Capture capture, double peakMicrovolts, double clockRatio) {
        String name = channels.get(input);
        double[] sizes = Arrays.stream(capture.channels())
                .map(samples -> Sine.fit(samples, PULSE_HZ / clockRatio / capture.rateHz()))
                .mapToDouble(Sine::amplitude)
                .toArray();
        int shown = IntStream.range(0, sizes.length)
                .boxed()
                .max(Comparator.comparingDouble(channel -> sizes[channel]))
                .orElseThrow();
        if (!(sizes[shown] > HEARD_SHARE * peakMicrovolts)) {
            order.add(new Reading(name, Double.NaN, "none", false));
            polarity.add(new Reading(name, Double.NaN, "none", false));
            return;
        }
        order.add(new Reading(name, shown + 1, Integer.toString(shown + 1), shown == input));
        boolean upright = Samples.centralMoment(capture.channels()[shown], 3) > 0;
        polarity.add(new Reading(name, upright ? 1 : -1, upright ? "+" : "-", upright));
        for (int channel = 0; channel < sizes.length; channel++) {
            if (channel != shown) {
                worstLeaks[channel] = Math.max(worstLeaks[channel], sizes[channel] / sizes[shown]);
            }
        }
    }
}
