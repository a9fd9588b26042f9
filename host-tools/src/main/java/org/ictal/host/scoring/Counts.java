package org.ictal.host.scoring;

/** SzCORE's counts, of events or of one-second samples. A ratio with nothing to divide by is NaN. */
public record Counts(long reference, long truePositives, long falsePositives, long durationSeconds) {
    public static final Counts NONE = new Counts(0, 0, 0, 0);

    private static final double SECONDS_PER_DAY = 86_400;

    public Counts plus(Counts other) {
        return new Counts(
                reference + other.reference,
                truePositives + other.truePositives,
                falsePositives + other.falsePositives,
                durationSeconds + other.durationSeconds);
    }

    public double sensitivity() {
        return (double) truePositives / reference;
    }

    public double precision() {
        return (double) truePositives / (truePositives + falsePositives);
    }

    public double f1() {
        return 2.0 * truePositives / (truePositives + falsePositives + reference);
    }

    public double falsePositivesPerDay() {
        return falsePositives * SECONDS_PER_DAY / durationSeconds;
    }
}
