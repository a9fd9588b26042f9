package org.ictal.host.explain;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.ictal.core.engine.Detector;
import org.ictal.core.model.Pipeline;
import org.ictal.host.dataset.Entry;
import org.ictal.host.task.Labelling;

/** Watches a model, and keeps a sample of each unbroken run of windows of one class. With no labelling, all is one. */
final class LabelWitness {
    private static final int MOST_WINDOWS = 16;

    private final Pipeline pipeline;
    private final Entry entry;
    private final Optional<Labelling> labelling;
    private final List<Event> events = new ArrayList<>();
    private Thinned<Snapshot> windows = new Thinned<>(MOST_WINDOWS);
    private OptionalInt label = OptionalInt.empty();
    private double fromSeconds = Double.NaN;
    private double toSeconds;

    LabelWitness(Pipeline pipeline, Entry entry, Optional<Labelling> labelling) {
        this.pipeline = pipeline;
        this.entry = entry;
        this.labelling = labelling;
    }

    /** Call it after every verdict. */
    void note(Detector detector) {
        double end = detector.verdict().timeSeconds();
        double start = Math.max(
                0,
                end - pipeline.frontEnd().windowSamples() / pipeline.frontEnd().rateHz());
        OptionalInt now = labelling.map(each -> each.label(entry, start, end)).orElse(OptionalInt.empty());
        if (!now.equals(label)) {
            endRun();
            label = now;
        }
        if ((label.isPresent() || labelling.isEmpty()) && !Float.isNaN(detector.probability(0))) {
            windows.offer(() -> Snapshot.of(detector, pipeline));
            fromSeconds = Double.isNaN(fromSeconds) ? start : fromSeconds;
            toSeconds = end;
        }
        if (labelling.filter(each -> each.holdsOnset(entry, start, end)).isPresent()) {
            detector.beginEvent();
        }
    }

    private void endRun() {
        if (!Double.isNaN(fromSeconds)) {
            events.add(new Event(fromSeconds, toSeconds, label, windows.items(), List.of()));
            windows = new Thinned<>(MOST_WINDOWS);
            fromSeconds = Double.NaN;
        }
    }

    List<Event> finish() {
        endRun();
        return List.copyOf(events);
    }
}
