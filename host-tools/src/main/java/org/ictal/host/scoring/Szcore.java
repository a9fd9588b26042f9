package org.ictal.host.scoring;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.ictal.host.labels.Span;

/**
 * SzCORE's event and sample scoring of one recording, with the default parameters of timescoring 0.0.7.
 * As in the SzCORE evaluator, times are first cut down to whole seconds, so its 10 Hz grid changes nothing.
 */
public record Szcore(Counts events, Counts samples) {
    private static final int MERGE_BELOW_SECONDS = 90;
    private static final int LONGEST_EVENT_SECONDS = 300;
    private static final int TOLERANCE_BEFORE_SECONDS = 30;
    private static final int TOLERANCE_AFTER_SECONDS = 60;

    private record Event(int from, int to) {
        boolean touches(BitSet mask) {
            int first = mask.nextSetBit(from);
            return first >= 0 && first < to;
        }
    }

    public static Szcore score(List<Span> reference, List<Span> hypothesis, double durationSeconds) {
        int duration = (int) durationSeconds;
        BitSet truth = mask(reference, duration);
        BitSet claim = mask(hypothesis, duration);
        BitSet both = (BitSet) truth.clone();
        both.and(claim);
        Counts samples =
                new Counts(truth.cardinality(), both.cardinality(), claim.cardinality() - both.cardinality(), duration);
        return new Szcore(scoreEvents(events(truth), events(claim), duration), samples);
    }

    private static Counts scoreEvents(List<Event> reference, List<Event> hypothesis, int duration) {
        BitSet claimed = new BitSet();
        hypothesis.forEach(event -> claimed.set(event.from(), event.to()));
        BitSet excused = new BitSet();
        int found = 0;
        for (Event event : reference) {
            Event widened = new Event(
                    Math.max(0, event.from() - TOLERANCE_BEFORE_SECONDS),
                    Math.min(duration, event.to() + TOLERANCE_AFTER_SECONDS));
            if (widened.touches(claimed)) {
                found++;
                excused.set(widened.from(), widened.to());
            }
        }
        long falsePositives =
                hypothesis.stream().filter(event -> !event.touches(excused)).count();
        return new Counts(reference.size(), found, falsePositives, duration);
    }

    private static BitSet mask(List<Span> spans, int duration) {
        BitSet mask = new BitSet();
        for (Span span : spans) {
            mask.set(Math.min(duration, (int) span.startSeconds()), Math.min(duration, (int) span.endSeconds()));
        }
        return mask;
    }

    /** Near neighbours are merged, and then long events are split. */
    private static List<Event> events(BitSet mask) {
        List<Event> events = new ArrayList<>();
        int from = mask.nextSetBit(0);
        while (from >= 0) {
            int to = mask.nextClearBit(from);
            int next = mask.nextSetBit(to);
            while (next >= 0 && next - to < MERGE_BELOW_SECONDS) {
                to = mask.nextClearBit(next);
                next = mask.nextSetBit(to);
            }
            for (int piece = from; piece < to; piece += LONGEST_EVENT_SECONDS) {
                events.add(new Event(piece, Math.min(to, piece + LONGEST_EVENT_SECONDS)));
            }
            from = next;
        }
        return events;
    }
}
