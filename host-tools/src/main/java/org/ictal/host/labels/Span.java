package org.ictal.host.labels;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** A half-open interval of time. */
public record Span(double startSeconds, double endSeconds) {
    public double durationSeconds() {
        return endSeconds - startSeconds;
    }

    public boolean overlaps(double fromSeconds, double toSeconds) {
        return startSeconds < toSeconds && fromSeconds < endSeconds;
    }

    /** What this span shares with each of the others. */
    public List<Span> within(List<Span> others) {
        return others.stream()
                .map(other ->
                        new Span(Math.max(startSeconds, other.startSeconds), Math.min(endSeconds, other.endSeconds)))
                .filter(shared -> shared.durationSeconds() > 0)
                .toList();
    }

    /** The parts of this span that none of the others covers, in order. */
    public List<Span> without(List<Span> others) {
        List<Span> covered = new ArrayList<>(within(others));
        covered.sort(Comparator.comparingDouble(Span::startSeconds));
        covered.add(new Span(endSeconds, endSeconds));
        List<Span> parts = new ArrayList<>();
        double from = startSeconds;
        for (Span cover : covered) {
            if (cover.startSeconds > from) {
                parts.add(new Span(from, cover.startSeconds));
            }
            from = Math.max(from, cover.endSeconds);
        }
        return parts;
    }

    public Span shifted(double seconds) {
        return new Span(startSeconds + seconds, endSeconds + seconds);
    }
}
