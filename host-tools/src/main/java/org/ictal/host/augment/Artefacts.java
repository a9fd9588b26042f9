package org.ictal.host.augment;

import java.util.EnumSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.ictal.core.signal.Electrodes;
import org.ictal.core.signal.SignalFormat;

/**
 * Synthetic spells of what a waking wearer does, between quiet spells. Recorded seizures are full of
 * muscle and movement while recorded background is mostly at rest, so without these a model learns that
 * a clenched jaw is a seizure.
 */
final class Artefacts implements Disturbance {
    private static final double CHANCE_OF_NO_PAUSE = 0.4;
    private static final double SHORTEST_SPELL_SECONDS = 2;
    private static final double MUSCLE_CORNER_HZ = 25;
    private static final double MOVEMENT_CORNER_HZ = 0.7;
    private static final double BLINK_SECONDS = 0.35;
    private static final double WIDEST_PERIOD_JITTER = 0.3;
    private static final double LEAST_SHARE = 0.1;
    private static final double SOFTEST_EDGE_HZ = 3;
    private static final double SHARPEST_EDGE_HZ = 40;
    /** A practised movement keeps good time, which gives its spectrum lines as a seizure's has. */
    private static final double RHYTHM_JITTER = 0.05;

    private static final double SHORTEST_TAP_SECONDS = 0.15;
    private static final double LONGEST_TAP_SECONDS = 0.35;

    /** With its range of sizes in microvolts, its range of repetition periods in seconds, and its longest spell. */
    private enum Kind {
        QUIET(1, 2, 1, 2, 30),
        CLENCHING(10, 150, 1, 2, 25),
        CHEWING(15, 150, 0.5, 2.5, 25),
        BLINKING(30, 200, 0.5, 3, 25),
        MOVING(15, 300, 1, 2, 25),
        /** Knocks and tugs on the headset: steps of offset, on many electrodes at once. */
        JOLTING(60, 2500, 0.15, 1.2, 10),
        /** One or two electrodes that keep losing contact. */
        POPPING(60, 1200, 0.1, 0.8, 25),
        /** Quick blinks. This rhythm and the next are kept short, since one that lasts may well be a seizure. */
        FLUTTERING(40, 250, 0.25, 0.5, 4),
        /** Nods, steps or a scratching hand: a sharp swing that repeats. */
        TAPPING(40, 500, 0.3, 0.9, 5);

        final double leastMicrovolts;
        final double mostMicrovolts;
        final double shortestPeriod;
        final double longestPeriod;
        final double longestSpell;

        Kind(
                double leastMicrovolts,
                double mostMicrovolts,
                double shortestPeriod,
                double longestPeriod,
                double longestSpell) {
            this.leastMicrovolts = leastMicrovolts;
            this.mostMicrovolts = mostMicrovolts;
            this.shortestPeriod = shortestPeriod;
            this.longestPeriod = longestPeriod;
            this.longestSpell = longestSpell;
        }
    }

    private static final List<Kind> RHYTHMS = List.of(Kind.FLUTTERING, Kind.TAPPING);
    /** The rhythms are drawn twice as often, to make up for being short. */
    private static final List<Kind> SPELLS = Stream.concat(
                    EnumSet.complementOf(EnumSet.of(Kind.QUIET)).stream(), RHYTHMS.stream())
            .toList();

    private final SignalFormat format;
    private final int[] channels;
    private final SplittableRandom random;
    private final float[] microvolts;
    private final float[] smoothed;
    private final float[] twiceSmoothed;
    private final float muscleGain;
    private final float movementGain;
    private float edgeGain;
    private Kind kind = Kind.QUIET;
    private long framesLeft;
    private double periodSeconds = 1;
    private double thisPeriodSeconds = 1;
    private double phaseSeconds;
    private double tapSeconds = 1;

    Artefacts(SignalFormat format, int[] channels, SplittableRandom random) {
        this.format = format;
        this.channels = channels;
        this.random = random;
        microvolts = new float[channels.length];
        smoothed = new float[channels.length];
        twiceSmoothed = new float[channels.length];
        muscleGain = gainAt(MUSCLE_CORNER_HZ);
        movementGain = gainAt(MOVEMENT_CORNER_HZ);
        framesLeft = (long) (random.nextDouble(Kind.QUIET.longestSpell) * format.rateHz());
    }

    private float gainAt(double cornerHz) {
        return (float) (1 - StrictMath.exp(-2 * Math.PI * cornerHz / format.rateHz()));
    }

    @Override
    public void addTo(float[] frame) {
        if (framesLeft-- <= 0) {
            nextSpell();
        }
        if (kind == Kind.QUIET) {
            return;
        }
        phaseSeconds += 1 / format.rateHz();
        if (phaseSeconds >= thisPeriodSeconds) {
            phaseSeconds = 0;
            double jitter = RHYTHMS.contains(kind) ? RHYTHM_JITTER : WIDEST_PERIOD_JITTER;
            thisPeriodSeconds = periodSeconds * (1 + random.nextDouble(-jitter, jitter));
        }
        for (int i = 0; i < channels.length; i++) {
            frame[channels[i]] += microvolts[i] * shape(i);
        }
    }

    private float shape(int i) {
        return switch (kind) {
            case QUIET -> 0;
            case CLENCHING -> muscle(i);
            case CHEWING -> bump(2 * phaseSeconds / thisPeriodSeconds) * muscle(i);
            case BLINKING -> bump(phaseSeconds / BLINK_SECONDS);
            case FLUTTERING -> bump(phaseSeconds / thisPeriodSeconds);
            case TAPPING -> swing(phaseSeconds / tapSeconds);
            case MOVING -> movement(i);
            case JOLTING, POPPING -> step(i);
        };
    }

    /** Rises and falls once as {@code x} goes from 0 to 1. */
    private static float bump(double x) {
        double arch = x < 1 ? 4 * x * (1 - x) : 0;
        return (float) (arch * arch);
    }

    /** A quick stroke one way in the first third, and a slower, smaller one back. */
    private static float swing(double x) {
        return x < 1.0 / 3 ? bump(3 * x) : -bump((3 * x - 1) / 2) / 2;
    }

    private float muscle(int i) {
        float white = Noise.next(random);
        smoothed[i] += muscleGain * (white - smoothed[i]);
        return 2 * (white - smoothed[i]);
    }

    /** Two poles of gain g leave about g / 4 of white noise's power. */
    private float movement(int i) {
        smoothed[i] += movementGain * (Noise.next(random) - smoothed[i]);
        twiceSmoothed[i] += movementGain * (smoothed[i] - twiceSmoothed[i]);
        return twiceSmoothed[i] * 2 / (float) Math.sqrt(movementGain);
    }

    /** Jumps at random times, about once a period, to a new level that then fades. */
    private float step(int i) {
        if (random.nextDouble() * periodSeconds * format.rateHz() < 1) {
            float draw = Noise.next(random);
            smoothed[i] = draw * Math.abs(draw);
        }
        smoothed[i] -= movementGain * smoothed[i];
        twiceSmoothed[i] += edgeGain * (smoothed[i] - twiceSmoothed[i]);
        return twiceSmoothed[i];
    }

    private void nextSpell() {
        boolean pauses = kind != Kind.QUIET && random.nextDouble() >= CHANCE_OF_NO_PAUSE;
        kind = pauses ? Kind.QUIET : SPELLS.get(random.nextInt(SPELLS.size()));
        double seconds = random.nextDouble(SHORTEST_SPELL_SECONDS, kind.longestSpell);
        framesLeft = (long) (seconds * format.rateHz());
        periodSeconds = random.nextDouble(kind.shortestPeriod, kind.longestPeriod);
        thisPeriodSeconds = periodSeconds;
        phaseSeconds = 0;
        tapSeconds = random.nextDouble(SHORTEST_TAP_SECONDS, LONGEST_TAP_SECONDS);
        double size =
                kind.leastMicrovolts * StrictMath.pow(kind.mostMicrovolts / kind.leastMicrovolts, random.nextDouble());
        edgeGain = gainAt(random.nextDouble(SOFTEST_EDGE_HZ, SHARPEST_EDGE_HZ));
        List<Integer> loose = List.of(random.nextInt(channels.length), random.nextInt(channels.length));
        for (int i = 0; i < channels.length; i++) {
            boolean shielded = (kind == Kind.BLINKING || kind == Kind.FLUTTERING)
                    && !isFrontal(format.labels().get(channels[i]));
            double share = shielded ? LEAST_SHARE : random.nextDouble(LEAST_SHARE, 1);
            double sign = kind == Kind.TAPPING && random.nextBoolean() ? -1 : 1;
            microvolts[i] = kind == Kind.POPPING && !loose.contains(i) ? 0 : (float) (sign * size * share);
            smoothed[i] = 0;
            twiceSmoothed[i] = 0;
        }
    }

    private static boolean isFrontal(String label) {
        List<String> electrodes = Electrodes.of(label);
        return electrodes.isEmpty() || electrodes.get(0).matches("A?F.*");
    }
}
