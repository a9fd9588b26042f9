package org.ictal.host.scoring;

/** Hops by label and by whether the state was ALARM. */
public record Confusion(long truePositives, long falseNegatives, long falsePositives, long trueNegatives) {
    public static final Confusion NONE = new Confusion(0, 0, 0, 0);

    public Confusion plus(Confusion other) {
        return new Confusion(
                truePositives + other.truePositives,
                falseNegatives + other.falseNegatives,
                falsePositives + other.falsePositives,
                trueNegatives + other.trueNegatives);
    }

    static Confusion of(boolean seizure, boolean alarm) {
        return new Confusion(
                seizure && alarm ? 1 : 0,
                seizure && !alarm ? 1 : 0,
                !seizure && alarm ? 1 : 0,
                !seizure && !alarm ? 1 : 0);
    }
}
