package org.ictal.host.explain;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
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
    private final int referenceHops;
    private final Deque<Hop> latest = new ArrayDeque<>();
    private final Deque<Snapshot> ordinary = new ArrayDeque<>();
    private final List<Event> alarms = new ArrayList<>();
    private State before = State.STARTING;

    public record ExplainedAlarm(double onsetSeconds, Explanation explanation) {}

    private record Hop(double endSeconds, State state, Snapshot snapshot) {}

    public AlarmWitness(Pipeline pipeline) {
        this.pipeline = pipeline;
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
        double windowSeconds =
                pipeline.frontEnd().windowSamples() / pipeline.frontEnd().rateHz();
        return new Event(
                Math.max(0, latest.getFirst().endSeconds() - windowSeconds),
                latest.getLast().endSeconds(),
                OptionalInt.empty(),
                latest.stream().map(Hop::snapshot).toList(),
                ordinary.isEmpty()
                        ? List.of(Snapshot.centre(pipeline))
                        : Thinned.evenly(List.copyOf(ordinary), Explainer.PAIRINGS));
    }

    List<Event> alarms() {
        return List.copyOf(alarms);
    }

    /** Explains the alarms so far, or the first {@code most} of them. */
    public List<ExplainedAlarm> explain(int most) {
        Explainer explainer = new Explainer(pipeline, Inquiry.USUAL_ORDERS);
        return alarms.subList(0, Math.min(most, alarms.size())).parallelStream()
                .map(alarm -> {
                    Tally tally = explainer.explain(alarm.windows(), alarm.references(), Pipeline.SEIZURE);
                    return new ExplainedAlarm(alarm.toSeconds(), Explanation.of(tally, pipeline));
                })
                .toList();
    }
}
