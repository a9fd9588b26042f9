package org.ictal.firmware.clip;

import java.util.Optional;
import org.ictal.recording.Annotation;

/** An episode's place in the run's signal. One that is still going on ends at {@link #OPEN}. */
record Span(String episode, long fromFrame, long toFrame, Label label) {
    static final long OPEN = Long.MAX_VALUE;

    Span endingAt(long frame) {
        return new Span(episode, fromFrame, frame, label);
    }

    Span labelled(Label other) {
        return new Span(episode, fromFrame, toFrame, other);
    }

    /** The part that lies in a file which holds these frames, if any does. */
    Optional<Annotation> in(long firstFrame, long endFrame, double rateHz) {
        long from = Math.max(fromFrame, firstFrame);
        long to = Math.min(toFrame, endFrame);
        if (to < from || (to == from && fromFrame < firstFrame)) {
            return Optional.empty();
        }
        return Optional.of(new Annotation((from - firstFrame) / rateHz, (to - from) / rateHz, label.text));
    }
}
