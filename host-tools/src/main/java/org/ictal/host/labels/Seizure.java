package org.ictal.host.labels;

/**
 * One labelled seizure, in seconds from the recording's first frame.
 *
 * @param type as the labels give it, such as {@code sz_foc_ia} or {@code fnsz}; {@link #UNTYPED} if they give none
 */
public record Seizure(double onsetSeconds, double endSeconds, String type) {
    public static final String UNTYPED = "sz";

    public double durationSeconds() {
        return endSeconds - onsetSeconds;
    }

    public Span span() {
        return new Span(onsetSeconds, endSeconds);
    }
}
