package org.ictal.host.explain;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.ictal.core.alarm.State;
import org.ictal.core.engine.Detector;
import org.ictal.core.engine.Verdict;
import org.ictal.core.model.Pipeline;

/**
 * Watches a detector, and keeps for each alarm the windows whose mean probability raised it. Their reference is the
 * wearer's own signal over the latest minutes in which the state was OK.
 */
public final class AlarmWitness {
    public static final String REFERENCE =
            "the last five minutes of OK signal before each alarm (or, with none, " + Snapshot.CENTRE + ")";

    private static final double REFERENCE_SECONDS = 300;

    private final Pipeline pipeline;
    private final Explainer explainer;
    private final int referenceHops;
    private final Deque<Hop> latest = new ArrayDeque<>();
    private final Deque<Snapshot> ordinary = new ArrayDeque<>();
    private final List<Event> alarms = new ArrayList<>();
    private State before = State.STARTING;

    private record Hop(double endSeconds, State state, Snapshot snapshot) {}

    public AlarmWitness(Pipeline pipeline) {
        this.pipeline = pipeline;
        explainer = new Explainer(pipeline, Inquiry.USUAL_ORDERS);
        referenceHops = pipeline.frontEnd().hopsIn(REFERENCE_SECONDS);
    }

    /** Call it after every verdict. */
    public void note(Detector detector) {
        Verdict verdict = detector.verdict();
        if (!Float.isNaN(detector.probability(Pipeline.SEIZURE))) {
            latest.addLast(new Hop(verdict.timeSeconds(), verdict.state(), Snapshot.of(detector, pipeline)));
        }
        if (latest.size() > pipeline.alarm().smoothingHops()) {
            retire(latest.removeFirst());
        }
        if (verdict.state() == State.ALARM && before != State.ALARM) {
            alarms.add(raisedNow());
        }
        before = verdict.state();
    }

    private void retire(Hop hop) {
        if (hop.state() == State.OK) {
            ordinary.addLast(hop.snapshot());
        }
        if (ordinary.size() > referenceHops) {
            ordinary.removeFirst();
        }
    }

    private Event raisedNow() {
        Thinned<Snapshot> references = new Thinned<>(2 * Explainer.PAIRINGS);
        ordinary.forEach(snapshot -> references.offer(() -> snapshot));
        double windowSeconds =
                pipeline.frontEnd().windowSamples() / pipeline.frontEnd().rateHz();
        return new Event(
                Math.max(0, latest.getFirst().endSeconds() - windowSeconds),
                latest.getLast().endSeconds(),
                OptionalInt.empty(),
                latest.stream().map(Hop::snapshot).toList(),
                ordinary.isEmpty() ? List.of(Snapshot.centre(pipeline)) : references.items());
    }

    List<Event> alarms() {
        return List.copyOf(alarms);
    }

    /** Explains the alarm that was raised at this time of the detector's signal, if there was one. */
    public Optional<Explanation> explain(double onsetSeconds) {
        return alarms.stream()
                .filter(alarm -> Math.abs(alarm.toSeconds() - onsetSeconds)
                        < pipeline.frontEnd().hopSeconds() / 2)
                .findFirst()
                .map(alarm -> explainer.explain(alarm.windows(), alarm.references(), Pipeline.SEIZURE))
                .map(tally -> Explanation.of(tally, pipeline));
    }
}
