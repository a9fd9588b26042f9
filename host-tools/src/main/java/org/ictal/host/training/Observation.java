package org.ictal.host.training;

import org.ictal.host.measured.Stretch;
import org.ictal.host.scoring.Scorecard;
import org.ictal.host.scoring.Trace;

/** What a model said about a stretch that it was not fitted on. */
public record Observation(Stretch stretch, Trace trace) {
    public Scorecard scorecard() {
        return Scorecard.of(trace, stretch.labels(), stretch.durationSeconds());
    }
}
