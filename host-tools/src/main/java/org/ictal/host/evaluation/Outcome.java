package org.ictal.host.evaluation;

import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import org.ictal.core.alarm.AlarmSettings;
import org.ictal.core.alarm.Sensitivity;
import org.ictal.core.model.Pipeline;
import org.ictal.host.measured.Stretch;
import org.ictal.host.scoring.Scorecard;
import org.ictal.host.scoring.Trace;
import org.ictal.host.training.Observation;

/** A test stretch run through a pipeline at each sensitivity. The trace is that of the normal one. */
record Outcome(Stretch stretch, AlarmSettings rule, Trace trace, Map<Sensitivity, Scorecard> cards) {
    static Outcome of(Stretch stretch, Pipeline pipeline) {
        Map<Sensitivity, Scorecard> cards = new EnumMap<>(Sensitivity.class);
        Trace normal = stretch.trace(pipeline, Sensitivity.NORMAL);
        for (Sensitivity each : Sensitivity.values()) {
            Trace trace = each == Sensitivity.NORMAL ? normal : stretch.trace(pipeline, each);
            cards.put(each, new Observation(stretch, trace).scorecard());
        }
        return new Outcome(stretch, pipeline.alarm(), normal, cards);
    }

    Scorecard card(Sensitivity sensitivity) {
        return Objects.requireNonNull(cards.get(sensitivity));
    }
}
