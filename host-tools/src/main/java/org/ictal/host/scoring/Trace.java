package org.ictal.host.scoring;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ictal.core.Arena;
import org.ictal.core.alarm.AlarmRule;
import org.ictal.core.alarm.AlarmSettings;
import org.ictal.core.alarm.Sensitivity;
import org.ictal.core.alarm.State;
import org.ictal.host.labels.Span;

/** What a detector said at the end of each hop. Hop 0 ends one hop after the start. */
public final class Trace {
    private static final int FIRST_CAPACITY = 256;

    private final double hopSeconds;
    private float[] probabilities = new float[FIRST_CAPACITY];
    private float[] scores = new float[FIRST_CAPACITY];
    private final List<State> states = new ArrayList<>();

    public Trace(double hopSeconds) {
        this.hopSeconds = hopSeconds;
    }

    public void add(float probability, float score, State state) {
        if (hops() == scores.length) {
            probabilities = Arrays.copyOf(probabilities, 2 * hops());
            scores = Arrays.copyOf(scores, 2 * hops());
        }
        probabilities[hops()] = probability;
        scores[hops()] = score;
        states.add(state);
    }

    public int hops() {
        return states.size();
    }

    public double hopSeconds() {
        return hopSeconds;
    }

    public double timeSeconds(int hop) {
        return (hop + 1) * hopSeconds;
    }

    public float score(int hop) {
        return scores[hop];
    }

    public State state(int hop) {
        return states.get(hop);
    }

    /** From when each alarm was raised to when it ended, or to the end of the trace. */
    public List<Span> alarms() {
        List<Span> alarms = new ArrayList<>();
        int hop = states.indexOf(State.ALARM);
        while (hop >= 0 && hop < hops()) {
            int end = hop;
            while (end < hops() && states.get(end) == State.ALARM) {
                end++;
            }
            if (end > hop) {
                alarms.add(new Span(timeSeconds(hop), timeSeconds(Math.min(end, hops() - 1))));
            }
            hop = end + 1;
        }
        return alarms;
    }

    /**
     * The same probabilities under another alarm rule. An alarm holds the baseline, which this cannot
     * redo, so it is exact only up to each first alarm. Good for choosing a threshold, not for a final figure.
     */
    public Trace under(AlarmSettings settings) {
        AlarmRule rule = new AlarmRule(settings, Sensitivity.NORMAL, Arena.unlimited());
        Trace other = new Trace(hopSeconds);
        for (int hop = 0; hop < hops(); hop++) {
            if (states.get(hop) != State.STARTING) {
                rule.update(probabilities[hop]);
            }
            other.add(probabilities[hop], rule.score(), rule.state());
        }
        return other;
    }
}
