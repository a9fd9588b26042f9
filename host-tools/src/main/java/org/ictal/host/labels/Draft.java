package org.ictal.host.labels;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.ictal.core.IctalException;
import org.ictal.core.Require;
import org.ictal.host.text.TextFile;

/**
 * Events as one source gives them, on their way to becoming {@link Labels}. This is where it is decided
 * whether they make the recording labelled: a source without a seizure must say that there is none.
 */
final class Draft {
    /** How much to leave out after a marker that has no end. Few seizures last longer. */
    private static final double OPEN_ENDED_SECONDS = 300;
    /** Label files round the length of a recording. */
    private static final double ROUNDING_SECONDS = 1;

    private static final double NANOS_PER_SECOND = 1e9;
    private static final int MOST_QUOTED = 5;
    private static final int MOST_EVENTS = 50_000;

    private record Event(Span span, Meaning meaning, String text) {}

    private final String source;
    private final List<Event> events = new ArrayList<>();
    private final Set<String> unknown = new LinkedHashSet<>();
    private final Set<String> warnings = new LinkedHashSet<>();
    private boolean exhaustive;
    private Optional<String> className = Optional.empty();

    Draft(String source) {
        this.source = source;
    }

    /** The source lists every seizure, so listing none means that there are none. */
    Draft exhaustive() {
        exhaustive = true;
        return this;
    }

    Draft ofClass(String name) {
        className = Optional.of(name);
        return exhaustive();
    }

    void add(double onsetSeconds, double endSeconds, Meaning meaning, String text) {
        if (events.size() == MOST_EVENTS) {
            throw new IctalException(source + " exceeds the limit of " + MOST_EVENTS + " events. Split the recording.");
        }
        if (meaning == Meaning.UNKNOWN) {
            unknown.add(text);
        }
        events.add(new Event(new Span(tidy(onsetSeconds), tidy(endSeconds)), meaning, text));
    }

    /** So that 36.89 + 200.32 is 237.21. */
    private static double tidy(double seconds) {
        return Math.rint(seconds * NANOS_PER_SECOND) / NANOS_PER_SECOND;
    }

    void addSeizure(double onsetSeconds, double endSeconds) {
        add(onsetSeconds, endSeconds, Meaning.SEIZURE, Seizure.UNTYPED);
    }

    void warn(String warning) {
        warnings.add(warning);
    }

    /** Gives each seizure the type that a more detailed source has for most of it. */
    void takeTypesFrom(Draft detailed) {
        events.replaceAll(event -> event.meaning != Meaning.SEIZURE
                ? event
                : detailed.events.stream()
                        .filter(other -> other.meaning == Meaning.SEIZURE && overlap(event, other) > 0)
                        .max(Comparator.comparingDouble(other -> overlap(event, other)))
                        .map(other -> new Event(event.span, event.meaning, other.text))
                        .orElse(event));
    }

    private static double overlap(Event one, Event other) {
        return Math.min(one.span.endSeconds(), other.span.endSeconds())
                - Math.max(one.span.startSeconds(), other.span.startSeconds());
    }

    List<Span> spansOf(Meaning meaning) {
        return events.stream()
                .filter(event -> event.meaning == meaning)
                .map(Event::span)
                .toList();
    }

    Optional<Labels> finish(double durationSeconds, Consumer<String> whyNot) {
        events.sort(Comparator.comparingDouble(event -> event.span.startSeconds()));
        List<Span> doubtful = new ArrayList<>();
        List<Seizure> listed = pairMarkers(doubtful);
        List<Seizure> seizures = merged(clipped(listed, durationSeconds));
        boolean markersLeft = !doubtful.isEmpty();
        List<Span> ictal = seizures.stream().map(Seizure::span).toList();
        doubtful.addAll(unresolved(ictal));
        if (!unknown.isEmpty()) {
            warn("Labels in " + source + " that are not understood, and count as neither seizure nor background: "
                    + unknown.stream().limit(MOST_QUOTED).map(TextFile::quote).collect(Collectors.joining(", "))
                    + (unknown.size() > MOST_QUOTED ? " and " + (unknown.size() - MOST_QUOTED) + " more." : "."));
        }
        boolean saysNone = !spansOf(Meaning.SEIZURE_FREE).isEmpty()
                || (exhaustive
                        && unknown.isEmpty()
                        && spansOf(Meaning.UNCERTAIN).isEmpty());
        if (seizures.isEmpty() && (!saysNone || markersLeft || !listed.isEmpty())) {
            warnings.forEach(whyNot);
            whyNot.accept("It counts as unlabelled: in " + source
                    + " there is neither a seizure with an onset and an end, nor word that there is none.");
            return Optional.empty();
        }
        doubtful.addAll(spansOf(Meaning.ARTEFACT));
        doubtful.addAll(spansOf(Meaning.UNKNOWN));
        Span whole = new Span(0, durationSeconds);
        List<Span> settled = new ArrayList<>(whole.without(doubtful));
        settled.addAll(ictal);
        return Optional.of(new Labels(seizures, whole.without(settled), className, source, List.copyOf(warnings)));
    }

    /** The seizures: intervals, and each onset marker joined to the end marker that follows it. */
    private List<Seizure> pairMarkers(List<Span> unpaired) {
        List<Seizure> seizures = new ArrayList<>();
        double onset = Double.NaN;
        double coveredUntil = Double.NEGATIVE_INFINITY;
        for (Event event : events) {
            if (event.meaning != Meaning.SEIZURE && event.meaning != Meaning.ONSET && event.meaning != Meaning.END) {
                continue;
            }
            double time = event.span.startSeconds();
            // Some viewers give every marker a nominal length.
            double pointSeconds = event.meaning == Meaning.SEIZURE ? 0 : ROUNDING_SECONDS;
            if (event.span.durationSeconds() > pointSeconds) {
                seizures.add(new Seizure(time, event.span.endSeconds(), event.text));
                coveredUntil = Math.max(coveredUntil, event.span.endSeconds());
            } else if (event.meaning == Meaning.END && time > onset) {
                seizures.add(new Seizure(onset, time, Seizure.UNTYPED));
                warn("Onset and end markers in " + source + " are paired into seizures. Check them with 'info'.");
                onset = Double.NaN;
                coveredUntil = time;
            } else if (time > coveredUntil) {
                if (event.meaning == Meaning.END) {
                    leaveOut(time, new Span(Math.max(coveredUntil, time - OPEN_ENDED_SECONDS), time), unpaired);
                } else if (!(time - onset < OPEN_ENDED_SECONDS)) {
                    leaveOutAfter(onset, unpaired);
                    onset = time;
                }
            }
        }
        leaveOutAfter(onset, unpaired);
        return seizures;
    }

    private void leaveOutAfter(double onset, List<Span> unpaired) {
        if (!Double.isNaN(onset)) {
            leaveOut(onset, new Span(onset, onset + OPEN_ENDED_SECONDS), unpaired);
        }
    }

    private void leaveOut(double markerSeconds, Span span, List<Span> unpaired) {
        unpaired.add(span);
        warn("The seizure marked at " + seconds(markerSeconds) + " in " + source + " lacks an onset or an end, so "
                + seconds(span.startSeconds()) + " to " + seconds(span.endSeconds()) + " is left out.");
    }

    /** An alarm is settled once a seizure or a "false alarm" touches it. */
    private List<Span> unresolved(List<Span> ictal) {
        List<Span> verdicts = new ArrayList<>(ictal);
        events.stream()
                .filter(event -> event.meaning == Meaning.SEIZURE_FREE && !event.text.equalsIgnoreCase("bckg"))
                .forEach(event -> verdicts.add(event.span));
        return spansOf(Meaning.UNCERTAIN).stream()
                .filter(alarm -> verdicts.stream()
                        .noneMatch(verdict -> verdict.startSeconds() <= alarm.endSeconds()
                                && alarm.startSeconds() <= verdict.endSeconds()))
                .map(alarm -> alarm.durationSeconds() > 0
                        ? alarm
                        : new Span(alarm.startSeconds(), alarm.startSeconds() + OPEN_ENDED_SECONDS))
                .toList();
    }

    private List<Seizure> clipped(List<Seizure> listed, double durationSeconds) {
        List<Seizure> inside = new ArrayList<>();
        for (Seizure seizure : listed) {
            double onset = Math.max(0, seizure.onsetSeconds());
            double end = Math.min(durationSeconds, seizure.endSeconds());
            if (end > onset) {
                inside.add(new Seizure(onset, end, seizure.type()));
            }
            if (end <= onset || seizure.durationSeconds() - (end - onset) > ROUNDING_SECONDS) {
                warn("The seizure from " + seconds(seizure.onsetSeconds()) + " to " + seconds(seizure.endSeconds())
                        + " in " + source + (end > onset ? " is clipped to" : " lies outside") + " the recording of "
                        + seconds(durationSeconds) + ".");
            }
        }
        return inside;
    }

    /** TUSZ lists a seizure once for each channel, and again when its type changes. The first type stands. */
    private static List<Seizure> merged(List<Seizure> seizures) {
        seizures.sort(Comparator.comparingDouble(Seizure::onsetSeconds));
        List<Seizure> apart = new ArrayList<>();
        for (Seizure seizure : seizures) {
            int last = apart.size() - 1;
            if (last >= 0 && seizure.onsetSeconds() <= apart.get(last).endSeconds()) {
                Seizure first = apart.get(last);
                double end = Math.max(first.endSeconds(), seizure.endSeconds());
                apart.set(last, new Seizure(first.onsetSeconds(), end, first.type()));
            } else {
                apart.add(seizure);
            }
        }
        return apart;
    }

    static String seconds(double seconds) {
        return Require.plain(Math.rint(seconds * 100) / 100) + " s";
    }
}
