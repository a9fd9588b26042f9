package org.ictal.host.catalog;

import java.io.IOException;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.ictal.host.dataset.Entry;
import org.ictal.host.labels.Labels;
import org.ictal.host.labels.Seizure;
import org.ictal.host.labels.Span;
import org.ictal.host.text.Times;
import org.ictal.recording.Recording;

/** Recordings of one patient on one clock, which counts seconds from the start of the first. */
public record Timeline(List<Placed> recordings) {
    /** Header clocks have whole seconds, and drift a little against the samples. */
    private static final double TOLERATED_OVERLAP_SECONDS = 10;

    /** {@code gaps} count from the recording's own start. */
    public record Placed(Entry entry, double startSeconds, List<Span> gaps) {
        public Span span() {
            return new Span(0, entry.durationSeconds()).shifted(startSeconds);
        }

        public double recordedSeconds() {
            return entry.durationSeconds() - total(gaps);
        }

        /** What is recorded, labelled, and neither seizure nor excluded, on the timeline's clock. */
        public List<Span> background() {
            if (entry.labels().isEmpty()) {
                return List.of();
            }
            Labels labels = entry.labels().get();
            List<Span> other = new ArrayList<>(gaps);
            other.addAll(labels.excluded());
            labels.seizures().forEach(seizure -> other.add(seizure.span()));
            return new Span(0, entry.durationSeconds())
                    .without(other).stream()
                            .map(span -> span.shifted(startSeconds))
                            .toList();
        }
    }

    /**
     * A seizure on the timeline's clock.
     *
     * @param lead whether no labelled seizure ended within the rule's lead time before it
     * @param preictal the parts of that phase that are labelled background; none unless it is a lead seizure
     */
    public record Episode(Placed recording, Seizure seizure, boolean lead, List<Span> preictal, List<Span> interictal) {
        public Span span() {
            return seizure.span().shifted(recording.startSeconds);
        }

        public Optional<LocalDateTime> onset() {
            return recording.entry.start().map(start -> Times.plus(start, seizure.onsetSeconds()));
        }
    }

    /**
     * One timeline for a patient's entries, given in time order, if their headers place them one after
     * another. Otherwise the time between them is unknown, and each gets a timeline of its own.
     */
    public static List<Timeline> of(List<Entry> entries) throws IOException {
        boolean shared = shareAClock(entries);
        List<Placed> placed = new ArrayList<>();
        for (Entry entry : entries) {
            try (Recording recording = entry.open()) {
                List<Span> gaps = recording.gaps().stream()
                        .map(gap -> new Span(gap.startSeconds(), gap.endSeconds()))
                        .toList();
                placed.add(new Placed(entry, shared ? secondsBetween(entries.get(0), entry) : 0, gaps));
            }
        }
        return shared
                ? List.of(new Timeline(placed))
                : placed.stream().map(each -> new Timeline(List.of(each))).toList();
    }

    /** Anonymised corpora date every recording 1 January. */
    private static boolean shareAClock(List<Entry> entries) {
        if (entries.stream().anyMatch(entry -> entry.start().isEmpty())
                || entries.stream()
                        .allMatch(entry -> entry.start().orElseThrow().getDayOfYear() == 1)) {
            return false;
        }
        for (int index = 1; index < entries.size(); index++) {
            Entry earlier = entries.get(index - 1);
            double apart = secondsBetween(earlier, entries.get(index));
            if (apart <= 0 || apart < earlier.durationSeconds() - TOLERATED_OVERLAP_SECONDS) {
                return false;
            }
        }
        return true;
    }

    private static double secondsBetween(Entry first, Entry second) {
        return Times.secondsBetween(first.start().orElseThrow(), second.start().orElseThrow());
    }

    public static double total(List<Span> spans) {
        return spans.stream().mapToDouble(Span::durationSeconds).sum();
    }

    /** Every seizure, in order. */
    public List<Episode> episodes(PhaseRule rule) {
        List<Span> background =
                recordings.stream().flatMap(each -> each.background().stream()).toList();
        List<Episode> episodes = new ArrayList<>();
        double lastEnd = Double.NEGATIVE_INFINITY;
        for (Placed recording : recordings) {
            for (Seizure seizure :
                    recording.entry.labels().map(Labels::seizures).orElse(List.of())) {
                double onset = recording.startSeconds + seizure.onsetSeconds();
                boolean lead = lastEnd <= onset - rule.leadSeconds();
                List<Span> usable = lead ? background : List.of();
                episodes.add(new Episode(
                        recording,
                        seizure,
                        lead,
                        rule.preictal(onset).within(usable),
                        rule.interictal(onset).within(usable)));
                lastEnd = Math.max(lastEnd, recording.startSeconds + seizure.endSeconds());
            }
        }
        return episodes;
    }
}
