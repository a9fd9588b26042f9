package org.ictal.host.scoring;

import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.ictal.core.alarm.State;
import org.ictal.host.labels.Labels;
import org.ictal.host.labels.Seizure;
import org.ictal.host.labels.Span;

/**
 * Every kind of scoring of one recording.
 *
 * <p>{@code roc} is empty for a recording with no seizure: healthy controls come from other
 * amplifiers, and would let a model gain AUC by telling amplifiers apart. It leaves out the first 10 s
 * and each seizure's first 2 s. A hop with no score counts as 0, so a FAULT in a seizure is a miss.
 */
public record Scorecard(Strict strict, Szcore szcore, Confusion confusion, Roc roc) {
    private static final double SETTLING_SECONDS = 10;
    private static final double ONSET_MARGIN_SECONDS = 2;

    public static Scorecard of(Trace trace, Labels labels, double durationSeconds) {
        DoubleStream.Builder positives = DoubleStream.builder();
        DoubleStream.Builder negatives = DoubleStream.builder();
        Confusion confusion = Confusion.NONE;
        for (int hop = 0; hop < trace.hops(); hop++) {
            double time = trace.timeSeconds(hop);
            Optional<Seizure> seizure = labels.seizures().stream()
                    .filter(each -> Strict.isInside(each, time))
                    .findFirst();
            if (seizure.isEmpty() && !Strict.isBackground(labels, time)) {
                continue;
            }
            confusion = confusion.plus(Confusion.of(seizure.isPresent(), trace.state(hop) == State.ALARM));
            boolean tooEarly = time <= SETTLING_SECONDS
                    || (seizure.isPresent() && time <= seizure.get().onsetSeconds() + ONSET_MARGIN_SECONDS);
            if (!tooEarly && !labels.seizures().isEmpty()) {
                float score = trace.score(hop);
                (seizure.isPresent() ? positives : negatives).add(Float.isNaN(score) ? 0 : score);
            }
        }
        List<Span> reference = labels.seizures().stream()
                .map(seizure -> new Span(seizure.onsetSeconds(), seizure.endSeconds()))
                .toList();
        return new Scorecard(
                Strict.score(trace, labels),
                Szcore.score(reference, trace.alarms(), durationSeconds),
                confusion,
                new Roc(positives.build().toArray(), negatives.build().toArray()));
    }
}
