package org.ictal.host.labels;

/** A half-open interval of time. */
public record Span(double startSeconds, double endSeconds) {
    public double durationSeconds() {
        return endSeconds - startSeconds;
    }

    public boolean overlaps(double fromSeconds, double toSeconds) {
        return startSeconds < toSeconds && fromSeconds < endSeconds;
    }
}
