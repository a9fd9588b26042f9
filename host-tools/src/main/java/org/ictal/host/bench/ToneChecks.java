package org.ictal.host.bench;

import java.io.IOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ictal.core.Require;
import org.ictal.core.signal.Band;
import org.ictal.core.signal.FrontEndSettings;
import org.ictal.firmware.amplifier.InputSource;
import org.ictal.host.bench.Check.Limit;

/** Sines on all inputs at once: sample rate, gain, distortion, the band filters and the hum notches. */
final class ToneChecks {
    private static final double REFERENCE_HZ = 10;
    private static final double REFERENCE_SECONDS = 4;
    private static final double SHORTEST_SECONDS = 3;
    private static final double FEWEST_CYCLES = 6;
    private static final int LAST_HARMONIC = 5;
    private static final double[] MAINS_HZ = {50, 60};
    private static final double HUM_PEAK_MICROVOLTS = Attenuator.LEAST_PEAK_MICROVOLTS;
    /** Above this share of the amplifier's rate, a band's edge is tested here instead. */
    private static final double HIGHEST_SHARE = 0.4;
    /** A channel has the tone if it shows this share of it. */
    private static final double HEARD_SHARE = 0.1;

    private static final double PLOTTED_SECONDS = 0.5;
    private static final double AMPLIFIER_FLOOR_DECIBELS = -9;
    private static final double BANDS_FLOOR_DECIBELS = -40;

    /** The generator and the attenuator add about 1% each. */
    private static final Limit GAIN = Limit.within(5, "%", 2);

    private static final Limit DISTORTION = Limit.atMost(1, "%", 3);
    private static final Limit RESPONSE = Limit.within(1, "dB", 2);
    private static final Limit MAINS = Limit.atMost(-20, "dB", 1);

    /** One tone's size against the reference tone, at the amplifier and after each band, by channel. */
    private final class Response {
        final double[] amplifier = new double[channels.size()];
        final double[][] bands = new double[channels.size()][];
        final double[] idealBands;

        Response(double hertz) throws IOException {
            Capture capture = play(hertz, peakMicrovolts, Math.max(SHORTEST_SECONDS, FEWEST_CYCLES / hertz));
            double apparentHz = hertz / clockRatio;
            for (int channel = 0; channel < channels.size(); channel++) {
                double[] samples = capture.channels()[channel];
                Sine sine = Sine.fit(samples, apparentHz / rateHz);
                amplifier[channel] = sine.amplitude() / scales[channel];
                bands[channel] = throughBands(sine.mend(samples), apparentHz, scales[channel]);
            }
            Sine ideal = new Sine(apparentHz / rateHz, 0, session.subject().nominalResponse(apparentHz), 0);
            double[] samples = new double[capture.frames()];
            Arrays.setAll(samples, ideal::at);
            idealBands = throughBands(samples, apparentHz, 1);
        }

        private double[] throughBands(double[] samples, double hertz, double scale) {
            return Arrays.stream(Chain.settledBands(samples, rateHz, settings))
                    .mapToDouble(
                            band -> Sine.fit(band, hertz / settings.rateHz()).amplitude() / scale)
                    .toArray();
        }
    }

    private final Session session;
    private final Generator generator;
    private final double peakMicrovolts;
    private final List<String> channels;
    private final FrontEndSettings settings;
    private final double rateHz;
    /** What each channel would read of the tone if its response were flat; NaN if it does not hear it. */
    private final double[] scales;

    private final NavigableMap<Double, Response> responses = new TreeMap<>();
    private double clockRatio = 1;

    ToneChecks(Session session, Generator generator, double peakMicrovolts) {
        this.session = session;
        this.generator = generator;
        this.peakMicrovolts = peakMicrovolts;
        channels = session.channels();
        settings = session.model().pipeline().frontEnd();
        rateHz = session.subject().format().rateHz();
        scales = new double[channels.size()];
    }

    static List<Check> notRun(String reason) {
        return List.of(
                Check.notRun("gain", "Gain error", reason),
                Check.notRun("distortion", "Distortion", reason),
                Check.notRun("response", "Band responses", reason),
                Check.notRun("mains", "Mains left", reason));
    }

    /** Returns the amplifier's true sample rate over its nominal one. */
    double run() throws IOException {
        measureReference();
        double[] tones = settings.bands().stream()
                .flatMapToDouble(this::tones)
                .distinct()
                .sorted()
                .toArray();
        for (double hertz : tones) {
            responses.put(hertz, new Response(hertz));
        }
        for (int band = 0; band < settings.bands().size(); band++) {
            judgeBand(band);
        }
        plotResponses(tones);
        for (double hertz : MAINS_HZ) {
            measureMains(hertz);
        }
        return clockRatio;
    }

    private Capture play(double hertz, double microvolts, double seconds) throws IOException {
        session.progress().accept("Measuring a " + Require.plain(hertz) + " Hz sine");
        generator.play(new Stimulus.Tone(hertz, microvolts));
        return session.recorder().capture(InputSource.ELECTRODES, seconds);
    }

    private void measureReference() throws IOException {
        Capture capture = play(REFERENCE_HZ, peakMicrovolts, REFERENCE_SECONDS);
        double[] strongest = Arrays.stream(capture.channels())
                .max(Comparator.comparingDouble(Samples::rms))
                .orElseThrow();
        Sine found = Sine.search(strongest, REFERENCE_HZ / rateHz);
        if (!(found.amplitude() > HEARD_SHARE * peakMicrovolts)) {
            throw new IOException("no channel shows the generator's 10 Hz sine. Check its output, the leads and the"
                    + " attenuator's ratio.");
        }
        clockRatio = REFERENCE_HZ / rateHz / found.cyclesPerSample();
        add(Bench.RATE.checkWhole(
                "rate",
                "Sample rate error",
                "The frequency at which the generator's 10 Hz sine appears.",
                Samples.percentError(clockRatio, 1)));
        double nominal = session.subject().nominalResponse(REFERENCE_HZ);
        List<Sine> sines = Arrays.stream(capture.channels())
                .map(samples -> Sine.fit(samples, found.cyclesPerSample()))
                .toList();
        Arrays.setAll(scales, channel -> {
            double scale = sines.get(channel).amplitude() / nominal;
            return scale > HEARD_SHARE * peakMicrovolts ? scale : Double.NaN;
        });
        add(GAIN.checkEach(
                "gain",
                "Gain error",
                "A 10 Hz sine of " + Math.round(peakMicrovolts) + " uV peak, allowing for the converter's filter.",
                channels,
                channel -> Samples.percentError(sines.get(channel).amplitude(), nominal * peakMicrovolts)));
        add(DISTORTION.checkEach(
                "distortion",
                "Distortion",
                "Harmonics 2 to 5 of the same sine, against the sine.",
                channels,
                channel -> 100 * harmonics(sines.get(channel), capture.channels()[channel]) / scales[channel]));
        session.plots().add(Plots.traces("The 10 Hz sine", capture, PLOTTED_SECONDS, channels));
    }

    private static double harmonics(Sine fundamental, double[] samples) {
        double[] residual = fundamental.residual(samples);
        return Math.sqrt(IntStream.rangeClosed(2, LAST_HARMONIC)
                .mapToDouble(order -> Sine.fit(residual, order * fundamental.cyclesPerSample())
                        .amplitude())
                .map(amplitude -> amplitude * amplitude)
                .sum());
    }

    /** A band's edges, and its centre to a figure that is easy to dial. */
    private DoubleStream tones(Band band) {
        double centre = Math.round(10 * Math.sqrt(band.lowHz() * band.highHz())) / 10.0;
        return DoubleStream.of(band.lowHz(), centre, band.highHz())
                .map(hertz -> Math.min(hertz, HIGHEST_SHARE * rateHz));
    }

    private void judgeBand(int index) {
        Band band = settings.bands().get(index);
        add(RESPONSE.checkEach(
                "response-" + band.label(),
                "Band " + Require.plain(band.lowHz()) + "-" + Require.plain(band.highHz()) + " Hz",
                "The worst of its edges and centre through the engine's filter, against an ideal amplifier.",
                channels,
                channel -> tones(band)
                        .mapToObj(hertz -> responses.floorEntry(hertz).getValue())
                        .map(tone -> Samples.decibels(tone.bands[channel][index] / tone.idealBands[index]))
                        .max(Comparator.comparingDouble(Math::abs))
                        .orElseThrow()));
    }

    private void plotResponses(double[] tones) {
        session.plots()
                .add(Plots.response(
                        "The amplifier's response",
                        tones,
                        AMPLIFIER_FLOOR_DECIBELS,
                        channels,
                        channel -> responses.values().stream()
                                .mapToDouble(tone -> Samples.decibels(tone.amplifier[channel]))
                                .toArray()));
        int shown = IntStream.range(0, scales.length)
                .filter(channel -> !Double.isNaN(scales[channel]))
                .findFirst()
                .orElse(0);
        session.plots()
                .add(Plots.response(
                        "Channel " + channels.get(shown) + " through each band filter",
                        tones,
                        BANDS_FLOOR_DECIBELS,
                        settings.bands().stream().map(Band::label).toList(),
                        band -> responses.values().stream()
                                .mapToDouble(tone -> Samples.decibels(tone.bands[shown][band]))
                                .toArray()));
    }

    /** By RMS, so that hum which has been folded to another frequency counts too. */
    private void measureMains(double hertz) throws IOException {
        Capture capture = play(hertz, HUM_PEAK_MICROVOLTS, SHORTEST_SECONDS);
        String name = Require.plain(hertz);
        add(MAINS.checkEach(
                "mains-" + name,
                "Mains left, " + name + " Hz",
                "What is left of a " + name + " Hz sine of 200 uV peak in the engine's wide band.",
                channels,
                channel -> {
                    double[] samples = capture.channels()[channel];
                    double[] mended =
                            Sine.fit(samples, hertz / clockRatio / rateHz).mend(samples);
                    double[] wide = Chain.settledBands(mended, rateHz, settings)[FrontEndSettings.WIDE];
                    double given = scales[channel] * HUM_PEAK_MICROVOLTS / peakMicrovolts;
                    return Samples.decibels(Math.sqrt(2) * Samples.rms(wide) / given);
                }));
    }

    private void add(Check check) {
        session.checks().add(check);
    }
}
