package org.ictal.firmware.amplifier;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ictal.core.signal.SignalFormat;

/**
 * Follows the mains hum on each channel, so that it can be carried on across a gap.
 *
 * <p>Hum is often far larger than the EEG. Cut out of a few frames, it leaves a pulse in the EEG's own
 * bands, which no notch removes, and a run of such pulses looks like a seizure.
 *
 * <p>Each tone's cosine and sine are fitted by least mean squares to the steps between measured frames.
 * Steps have no offset, and are as good across a gap as between neighbours.
 */
final class Hum {
    private static final double[] MAINS_HZ = {50, 60};
    private static final int HARMONICS = 3;
    /** A harmonic that folds down below this cannot be told from EEG. */
    private static final double LOWEST_HZ = 30;
    /** Follows a change in about a tenth of a second. Six tones are stable up to a gain of 1/12. */
    private static final double FIT_GAIN = 0.07;
    /** The share of the fit's turning that goes into the frequency. */
    private static final double TUNING_GAIN = 0.01;
    /** A board has no crystal, so by its clock the mains can be 2.5% off. */
    private static final double MOST_DETUNING = 0.03;
    /** The square of 5 microvolts. Less than that does no harm, and may be EEG. */
    private static final double LEAST_POWER = 25;

    /** The square of 200 microvolts. What the fit misses of such hum matters once much is lost. */
    private static final double STRONG_POWER = 40_000;
    /** Above the tenth of missing samples at which the detector gives a channel up. */
    private static final double HEAVY_LOSS = 0.12;

    private static final double LOSS_MEMORY_SECONDS = 1;

    private final Mains[] mains;
    private final double lossKeptPerFrame;
    private double lostShare;

    Hum(SignalFormat format) {
        lossKeptPerFrame = 1 - 1 / (LOSS_MEMORY_SECONDS * format.rateHz());
        mains = DoubleStream.of(MAINS_HZ).mapToObj(hz -> new Mains(hz, format)).toArray(Mains[]::new);
    }

    /** Moves on to the next measured frame, which comes {@code frames} after the previous one. */
    void follow(float[] previous, float[] next, int frames) {
        double kept = Math.pow(lossKeptPerFrame, frames);
        lostShare = kept * lostShare + (1 - kept) * (frames - 1) / frames;
        for (Mains each : mains) {
            each.advance(frames);
        }
        for (int channel = 0; channel < next.length; channel++) {
            double error = next[channel] - previous[channel];
            for (Mains each : mains) {
                error -= each.expectedStep(channel);
            }
            for (Mains each : mains) {
                each.fit(channel, error);
            }
        }
        for (Mains each : mains) {
            each.tune();
        }
    }

    /**
     * Adds the hum to a point of the straight line from the latest measured frame to one {@code frames} later.
     * Under heavy loss a channel with strong hum cannot be bridged well enough, and becomes NaN.
     */
    void addTo(float[] line, int frame, int frames) {
        for (Mains each : mains) {
            for (Tone tone : each.tones) {
                tone.addTo(line, each.radiansPerFrame, frame, frames);
            }
            for (int channel = 0; channel < line.length; channel++) {
                if (lostShare > HEAVY_LOSS && each.tones[0].power(channel) > STRONG_POWER) {
                    line[channel] = Float.NaN;
                }
            }
        }
    }

    /** One mains frequency. Its fundamental, the first tone, tunes them all. */
    private static final class Mains {
        private final Tone[] tones;
        private final double nominalRadiansPerFrame;
        private double radiansPerFrame;
        private double turnRadians;
        private double votes;

        Mains(double hz, SignalFormat format) {
            nominalRadiansPerFrame = 2 * Math.PI * hz / format.rateHz();
            radiansPerFrame = nominalRadiansPerFrame;
            tones = IntStream.rangeClosed(1, HARMONICS)
                    .filter(order ->
                            order == 1 || Math.abs(Math.IEEEremainder(order * hz, format.rateHz())) > LOWEST_HZ)
                    .mapToObj(order -> new Tone(order, format.channels()))
                    .toArray(Tone[]::new);
        }

        void advance(int frames) {
            for (Tone tone : tones) {
                tone.advance(frames * radiansPerFrame);
            }
        }

        double expectedStep(int channel) {
            double step = 0;
            for (Tone tone : tones) {
                step += tone.cosines[channel] * tone.cosineStep + tone.sines[channel] * tone.sineStep;
            }
            return step;
        }

        /** Each channel with hum has one vote on the frequency, so a loose electrode cannot carry it off. */
        void fit(int channel, double error) {
            Tone first = tones[0];
            double cosine = first.cosines[channel];
            double sine = first.sines[channel];
            for (Tone tone : tones) {
                tone.cosines[channel] += FIT_GAIN * error * tone.cosineStep;
                tone.sines[channel] += FIT_GAIN * error * tone.sineStep;
            }
            double power = Math.max(first.power(channel), cosine * cosine + sine * sine);
            if (power > LEAST_POWER) {
                turnRadians += (sine * first.cosines[channel] - cosine * first.sines[channel]) / power;
                votes++;
            }
        }

        void tune() {
            double wanted = radiansPerFrame + TUNING_GAIN * turnRadians / Math.max(1, votes);
            double limit = MOST_DETUNING * nominalRadiansPerFrame;
            radiansPerFrame =
                    Math.max(nominalRadiansPerFrame - limit, Math.min(nominalRadiansPerFrame + limit, wanted));
            turnRadians = 0;
            votes = 0;
        }
    }

    /** One harmonic, with its cosine's and its sine's microvolts on each channel. */
    private static final class Tone {
        private final int order;
        private final double[] cosines;
        private final double[] sines;
        private double phase;
        private double cosine = 1;
        private double sine;
        private double cosineStep;
        private double sineStep;

        Tone(int order, int channels) {
            this.order = order;
            cosines = new double[channels];
            sines = new double[channels];
        }

        void advance(double mainsRadians) {
            phase += order * mainsRadians;
            phase -= 2 * Math.PI * Math.floor(phase / (2 * Math.PI));
            cosineStep = Math.cos(phase) - cosine;
            sineStep = Math.sin(phase) - sine;
            cosine += cosineStep;
            sine += sineStep;
        }

        double power(int channel) {
            return cosines[channel] * cosines[channel] + sines[channel] * sines[channel];
        }

        /** The line already holds the tone's values at its two ends, so only the difference is added. */
        void addTo(float[] line, double mainsRadiansPerFrame, int frame, int frames) {
            double here = phase + order * mainsRadiansPerFrame * frame;
            double end = phase + order * mainsRadiansPerFrame * frames;
            double share = (double) frame / frames;
            double cosineOffLine = Math.cos(here) - cosine - share * (Math.cos(end) - cosine);
            double sineOffLine = Math.sin(here) - sine - share * (Math.sin(end) - sine);
            for (int channel = 0; channel < line.length; channel++) {
                if (power(channel) > LEAST_POWER) {
                    line[channel] += (float) (cosines[channel] * cosineOffLine + sines[channel] * sineOffLine);
                }
            }
        }
    }
}
