package org.ictal.host.explain;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.ictal.core.IctalException;
import org.ictal.core.alarm.Sensitivity;
import org.ictal.core.engine.Detector;
import org.ictal.core.model.Model;
import org.ictal.core.model.Pipeline;
import org.ictal.host.dataset.Entry;
import org.ictal.host.dataset.Problem;
import org.ictal.host.progress.Progress;
import org.ictal.host.task.Labelling;
import org.ictal.host.training.Attachments;
import org.ictal.recording.Recording;

/** The whole of {@code explain}: finds the events in some recordings, explains each and averages them by class. */
public final class Inquiry {
    public static final int USUAL_ORDERS = 256;
    public static final int FEWEST_ORDERS = 4 * Explainer.PAIRINGS;

    private final Model model;
    private final Pipeline pipeline;
    private final Explainer explainer;
    private final Progress progress;
    private final Consumer<Problem> problems;

    private record Found(Entry entry, Event event) {}

    private record Answered(Findings.ExplainedEvent event, Tally tally) {}

    @FunctionalInterface
    private interface Search {
        List<Event> eventsIn(Entry entry, Recording recording) throws IOException;
    }

    /** {@code orders} is about how many orders of the features are tried for each event. */
    public Inquiry(Model model, int orders, Progress progress, Consumer<Problem> problems) {
        this.model = model;
        pipeline = model.pipeline();
        explainer = new Explainer(pipeline, orders);
        this.progress = progress;
        this.problems = problems;
    }

    /** Each alarm that a detector raises. */
    public Findings ofAlarms(List<Entry> entries, Sensitivity sensitivity) {
        List<Found> found = find(entries, (entry, recording) -> {
            AlarmWitness witness = new AlarmWitness(pipeline);
            run(new Detector(model, recording.format(), sensitivity), recording, witness::note);
            return witness.alarms();
        });
        return explain(found, List.of(), AlarmWitness.REFERENCE);
    }

    /** Each run of windows that the model's own task puts in one class, and each unlabelled recording as a whole. */
    public Findings ofLabels(List<Entry> entries) {
        List<Entry> labelled =
                entries.stream().filter(entry -> entry.labels().isPresent()).toList();
        Optional<Labelling> labelling = labelled.isEmpty()
                ? Optional.empty()
                : Optional.of(Attachments.lesson(model, labelled).labelling());
        return ofRuns(entries, labelling);
    }

    /** Each recording as a whole, whatever its labels. */
    public Findings ofRecordings(List<Entry> entries) {
        return ofRuns(entries, Optional.empty());
    }

    private Findings ofRuns(List<Entry> entries, Optional<Labelling> labelling) {
        List<Found> found = find(entries, (entry, recording) -> {
            LabelWitness witness = new LabelWitness(
                    pipeline, entry, labelling.filter(any -> entry.labels().isPresent()));
            run(Detector.advisory(model, recording.format()), recording, witness::note);
            return witness.finish();
        });
        List<Snapshot> balanced = ofEveryClass(found);
        return balanced.isEmpty()
                ? explain(found, List.of(Snapshot.centre(pipeline)), Snapshot.CENTRE)
                : explain(found, balanced, "windows of every class in equal numbers, from these recordings");
    }

    private List<Found> find(List<Entry> entries, Search search) {
        try (Progress.Task task = progress.begin("Measuring", entries.size())) {
            return entries.parallelStream()
                    .flatMap(entry -> {
                        List<Event> events = attempt(entry, search);
                        task.advance(1);
                        return events.stream().map(event -> new Found(entry, event));
                    })
                    .toList();
        }
    }

    private List<Event> attempt(Entry entry, Search search) {
        try (Recording recording = entry.open()) {
            return search.eventsIn(entry, recording);
        } catch (IOException | UncheckedIOException | IctalException problem) {
            problems.accept(Problem.of(entry.path(), problem));
            return List.of();
        }
    }

    /** "No alarm" must not stand for "no signal", so a recording with nothing to score is a problem. */
    private static void run(Detector detector, Recording recording, Consumer<Detector> witness) throws IOException {
        float[] frame = new float[recording.format().channels()];
        boolean scored = false;
        while (recording.read(frame)) {
            if (detector.push(frame)) {
                witness.accept(detector);
                scored |= !Float.isNaN(detector.probability(0));
            }
        }
        if (!scored) {
            throw new IctalException("it has no whole window of usable signal. Check its length and its unit.");
        }
    }

    /** Class by class. Empty if a class is missing, since the rest would then be compared with themselves. */
    private List<Snapshot> ofEveryClass(List<Found> found) {
        int classes = pipeline.task().classes().size();
        int each = Math.max(1, Explainer.PAIRINGS / classes);
        List<Snapshot> references = new ArrayList<>();
        for (int label = 0; label < classes; label++) {
            OptionalInt wanted = OptionalInt.of(label);
            List<Snapshot> windows = found.stream()
                    .filter(one -> one.event().label().equals(wanted))
                    .flatMap(one -> one.event().windows().stream())
                    .toList();
            if (windows.isEmpty()) {
                return List.of();
            }
            references.addAll(Thinned.evenly(windows, each));
        }
        return references;
    }

    /** Alarms bring their own references, and share none. */
    private Findings explain(List<Found> found, List<Snapshot> shared, String reference) {
        List<Answered> answered;
        try (Progress.Task task = progress.begin("Explaining", found.size())) {
            answered = found.parallelStream()
                    .map(one -> {
                        Answered answer = explain(one, shared);
                        task.advance(1);
                        return answer;
                    })
                    .toList();
        }
        return new Findings(
                Findings.FORMAT,
                model.name() + " " + model.id(),
                shared.isEmpty(),
                reference,
                classMeans(answered),
                answered.stream().map(Answered::event).toList(),
                notes(found, answered));
    }

    private Answered explain(Found found, List<Snapshot> shared) {
        Event event = found.event();
        boolean alarm = shared.isEmpty();
        int answer = alarm ? Pipeline.SEIZURE : explainer.answer(event.windows());
        Tally tally = explainer.explain(event.windows(), alarm ? event.references() : shared, answer);
        List<String> classes = pipeline.task().classes();
        Findings.ExplainedEvent explained = new Findings.ExplainedEvent(
                found.entry().relativePath().toString(),
                event.fromSeconds(),
                event.toSeconds(),
                event.label().isPresent() ? classes.get(event.label().getAsInt()) : null,
                classes.get(answer),
                Explanation.of(tally, pipeline));
        return new Answered(explained, tally);
    }

    private List<Findings.ClassMean> classMeans(List<Answered> answered) {
        List<Findings.ClassMean> means = new ArrayList<>();
        for (String name : pipeline.task().classes()) {
            List<Tally> tallies = answered.stream()
                    .filter(each ->
                            each.event().answer().equals(name) && !each.event().contradictsLabel())
                    .map(Answered::tally)
                    .toList();
            if (!tallies.isEmpty()) {
                means.add(new Findings.ClassMean(name, tallies.size(), Explanation.of(Tally.mean(tallies), pipeline)));
            }
        }
        return means;
    }

    private List<String> notes(List<Found> found, List<Answered> answered) {
        List<String> notes = new ArrayList<>();
        long wrong = answered.stream()
                .filter(each -> each.event().contradictsLabel())
                .count();
        if (wrong > 0) {
            notes.add("Events left out of the class means because the answer is not the label: " + wrong + ".");
        }
        long seen = Attachments.countSeen(
                model, found.stream().map(Found::entry).distinct().toList());
        if (seen > 0) {
            notes.add("Recordings here that the model was trained on, so that its answers flatter it: " + seen + ".");
        }
        if (pipeline.scaling().size() > Explainer.MOST_SINGLE_PLAYERS) {
            notes.add("The model has over " + Explainer.MOST_SINGLE_PLAYERS + " features, so those of one edge or"
                    + " electrode, or of one run, were valued together and share their value equally.");
        }
        return notes;
    }
}
