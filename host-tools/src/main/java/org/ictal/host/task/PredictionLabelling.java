package org.ictal.host.task;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import org.ictal.core.IctalException;
import org.ictal.core.Require;
import org.ictal.core.model.Task;
import org.ictal.host.catalog.PhaseRule;
import org.ictal.host.catalog.Timeline;
import org.ictal.host.catalog.Timeline.Episode;
import org.ictal.host.catalog.Timeline.Placed;
import org.ictal.host.dataset.Entry;
import org.ictal.host.labels.Span;

/**
 * Interictal against preictal, from the phases before each lead seizure. A phase may reach back over several
 * recordings. A window must lie wholly in one phase, and end before the horizon.
 */
public final class PredictionLabelling implements Labelling {
    public static final int INTERICTAL = 0;
    public static final int PREICTAL = 1;

    private static final Task TASK = new Task(Task.Purpose.PREDICTION, List.of("interictal", "preictal"));

    /** A window that ends with its recording must not miss its phase by rounding. */
    private static final double ROUNDING_SECONDS = 0.01;

    private static final int SECONDS_PER_MINUTE = 60;

    private final PhaseRule rule;
    private final double horizonSeconds;
    private final Map<Path, Place> places = new HashMap<>();
    private final Map<String, Integer> targetsOfSubject = new HashMap<>();

    /**
     * A recording among its neighbours. Times are on their {@link Timeline}'s clock.
     *
     * @param seizures all on the timeline
     * @param targets those that can be predicted: lead seizures with signal before the horizon
     * @param earlierTargets the subject's, on earlier timelines
     */
    public record Place(Placed recording, List<Episode> seizures, List<Episode> targets, int earlierTargets) {
        /** The onsets of the targets, in seconds of this recording; they may lie outside it. */
        public List<Double> onsetsSeconds() {
            return targets.stream()
                    .map(each -> each.span().startSeconds() - recording.startSeconds())
                    .toList();
        }
    }

    /**
     * @param horizonSeconds a warning must come at least this long before the onset
     * @param entries each subject's in time order
     */
    public PredictionLabelling(PhaseRule rule, double horizonSeconds, List<Entry> entries) {
        this.rule = rule;
        this.horizonSeconds = horizonSeconds;
        entries.stream().collect(Collectors.groupingBy(Entry::subject)).forEach(this::place);
    }

    private void place(String subject, List<Entry> entries) {
        int earlier = 0;
        for (Timeline timeline : timelines(subject, entries)) {
            List<Episode> seizures = timeline.episodes(rule);
            List<Episode> targets = seizures.stream()
                    .filter(each -> each.preictal().stream().anyMatch(span -> span.startSeconds() < deadline(each)))
                    .toList();
            for (Placed recording : timeline.recordings()) {
                places.put(recording.entry().path(), new Place(recording, seizures, targets, earlier));
            }
            earlier += targets.size();
        }
        targetsOfSubject.put(subject, earlier);
    }

    private static List<Timeline> timelines(String subject, List<Entry> entries) {
        try {
            return Timeline.of(entries);
        } catch (IOException failure) {
            throw new IctalException(
                    "cannot read the recordings of " + subject + " (" + failure.getMessage() + "). Check the files.",
                    failure);
        }
    }

    private double deadline(Episode target) {
        return target.span().startSeconds() - horizonSeconds;
    }

    public PhaseRule rule() {
        return rule;
    }

    public double horizonSeconds() {
        return horizonSeconds;
    }

    /** For one of the entries that this labelling was made from. */
    public Place place(Entry entry) {
        return Objects.requireNonNull(places.get(entry.path()));
    }

    /** How many of a subject's seizures can be predicted. */
    public int targets(String subject) {
        return targetsOfSubject.getOrDefault(subject, 0);
    }

    /**
     * The number, from 0, of the subject's target that a moment of a recording leads up to. What follows the
     * last target stays with it.
     */
    public int cycle(Entry entry, double seconds) {
        Place place = place(entry);
        int passed = (int)
                place.onsetsSeconds().stream().filter(onset -> onset < seconds).count();
        return Math.max(0, Math.min(place.earlierTargets() + passed, targets(entry.subject()) - 1));
    }

    @Override
    public Task task() {
        return TASK;
    }

    @Override
    public OptionalInt label(Entry entry, double fromSeconds, double toSeconds) {
        Place place = place(entry);
        Span window = new Span(fromSeconds + ROUNDING_SECONDS, toSeconds - ROUNDING_SECONDS)
                .shifted(place.recording().startSeconds());
        // With a short lead the phases of two seizures overlap. The nearer seizure decides.
        for (Episode target : place.targets()) {
            if (window.startSeconds() >= target.span().startSeconds()) {
                continue;
            }
            if (holds(target.preictal(), window) && window.endSeconds() <= deadline(target)) {
                return OptionalInt.of(PREICTAL);
            }
            boolean interictal = holds(target.interictal(), window) && !isSoonBeforeASeizure(place, window);
            return interictal ? OptionalInt.of(INTERICTAL) : OptionalInt.empty();
        }
        return OptionalInt.empty();
    }

    /** Only a short lead allows it: the seizure is then one that does not lead. */
    private boolean isSoonBeforeASeizure(Place place, Span window) {
        return place.seizures().stream()
                .map(each -> each.span().startSeconds())
                .anyMatch(onset -> window.overlaps(onset - rule.preictalSeconds(), onset));
    }

    private static boolean holds(List<Span> spans, Span window) {
        return spans.stream()
                .anyMatch(span ->
                        span.startSeconds() <= window.startSeconds() && window.endSeconds() <= span.endSeconds());
    }

    @Override
    public String remedy() {
        return "Prediction needs over " + Require.plain(rule.preictalSeconds() / SECONDS_PER_MINUTE)
                + " minutes of recording before a lead"
                + " seizure. List those with 'ictal catalog', or shorten the recipe's prediction.preictal-minutes.";
    }
}
