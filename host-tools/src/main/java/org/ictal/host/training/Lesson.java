package org.ictal.host.training;

import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.ictal.core.IctalException;
import org.ictal.core.signal.FrontEndSettings;
import org.ictal.host.learn.Example;
import org.ictal.host.learn.Examples;
import org.ictal.host.learn.Origin;
import org.ictal.host.measured.Stretch;
import org.ictal.host.measured.Take;
import org.ictal.host.task.Labelling;
import org.ictal.host.task.PredictionLabelling;

/** A labelling, applied to the windows that a front end makes. */
public record Lesson(FrontEndSettings frontEnd, Labelling labelling) {
    public int classes() {
        return labelling.task().classes().size();
    }

    /** The class of the window of {@code take} that ends at this time of its recording. */
    public OptionalInt label(Stretch stretch, Take take, double endSeconds) {
        return labelling.label(stretch.entry(), startSeconds(take, endSeconds), endSeconds);
    }

    Origin origin(Stretch stretch, Take take, double endSeconds) {
        if (labelling instanceof PredictionLabelling phases) {
            double offsetSeconds = phases.place(stretch.entry()).recording().startSeconds();
            double fromSeconds = startSeconds(take, endSeconds);
            int cycle = phases.cycle(stretch.entry(), fromSeconds);
            return Origin.inCycle(stretch.subject(), cycle, offsetSeconds + fromSeconds, offsetSeconds + endSeconds);
        }
        return new Origin(stretch.subject(), stretch.entry().name(), startSeconds(take, endSeconds), endSeconds);
    }

    private double startSeconds(Take take, double endSeconds) {
        return Math.max(0, endSeconds - take.hopSeconds() * frontEnd.windowSamples() / frontEnd.hopSamples());
    }

    /** How many windows of each class a stretch has, before any are lost to bad signal. */
    public int[] counts(Stretch stretch) {
        Take original = stretch.takes().get(0);
        int[] counts = new int[classes()];
        for (int hop = original.hopsBy(stretch.fromSeconds()); hop < original.hopsBy(stretch.toSeconds()); hop++) {
            label(stretch, original, (hop + 1) * original.hopSeconds()).ifPresent(label -> counts[label]++);
        }
        return counts;
    }

    /**
     * Folds that keep whole subjects apart and spread the classes evenly. For one subject they keep whole
     * recordings apart or, for prediction, follow time. Empty if the data cannot be split.
     */
    public List<Fold> folds(List<Stretch> stretches, int most) {
        if (labelling.task().isDetection()) {
            List<Fold> bySubject = Fold.byGroup(stretches, Stretch::subject, most);
            return bySubject.isEmpty() ? Fold.byGroup(piecesOf(stretches), each -> each, most) : bySubject;
        }
        boolean oneSubject = stretches.stream().map(Stretch::subject).distinct().count() == 1;
        if (oneSubject && labelling instanceof PredictionLabelling phases) {
            return Cycles.of(stretches, phases).latestFolds(most);
        }
        return Fold.stratified(stretches, oneSubject ? each -> each : Stretch::subject, this::lastClassIn, most);
    }

    private static List<Stretch> piecesOf(List<Stretch> stretches) {
        return stretches.stream().flatMap(each -> each.bySeizure().stream()).toList();
    }

    /** Classes are listed with the rare one last. */
    private int lastClassIn(Stretch stretch) {
        int[] counts = counts(stretch);
        return IntStream.range(0, counts.length)
                .filter(label -> counts[label] > 0)
                .max()
                .orElse(-1);
    }

    boolean hasEveryClass(List<Example> windows) {
        return windows.stream().mapToInt(Example::label).distinct().count() == classes();
    }

    Examples everyClass(List<Example> windows) {
        for (int label = 0; label < classes(); label++) {
            int wanted = label;
            if (windows.stream().noneMatch(window -> window.label() == wanted)) {
                throw new IctalException("training needs whole windows of usable signal of every class, and has none"
                        + " of '" + labelling.task().classes().get(label) + "'. " + labelling.remedy());
            }
        }
        return new Examples(windows, classes());
    }
}
