package org.ictal.host.prediction;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.ictal.core.Arena;
import org.ictal.core.alarm.Sensitivity;
import org.ictal.core.alarm.State;
import org.ictal.core.engine.Scorer;
import org.ictal.core.model.Pipeline;
import org.ictal.host.evaluation.ClassScores;
import org.ictal.host.evaluation.ClassValidation;
import org.ictal.host.labels.Span;
import org.ictal.host.learn.Epoch;
import org.ictal.host.measured.Stretch;
import org.ictal.host.measured.Take;
import org.ictal.host.task.PredictionLabelling;
import org.ictal.host.task.PredictionLabelling.Place;
import org.ictal.host.training.Lesson;

/**
 * Runs quantised predictors over test signal as the wearable does, and gathers the figures. A warning is on
 * while the model's own rule is in its highest state, which on the wearable is the risk notice.
 */
final class Warnings {
    private final PredictionLabelling labelling;
    private final Map<String, Tally> tallies = new LinkedHashMap<>();
    private final List<ClassScores.Answer> windows = new ArrayList<>();

    Warnings(PredictionLabelling labelling) {
        this.labelling = labelling;
    }

    /** {@code stretches} are by subject, then in time order. */
    void test(Pipeline pipeline, List<Stretch> stretches) {
        int first = 0;
        for (int next = 1; next <= stretches.size(); next++) {
            if (next == stretches.size() || !followsOn(stretches.get(next - 1), stretches.get(next))) {
                testUnbroken(pipeline, stretches.subList(first, next));
                first = next;
            }
        }
        ClassValidation validation = new ClassValidation(new Lesson(pipeline.frontEnd(), labelling));
        validation.test(pipeline, stretches);
        windows.addAll(validation.windows());
    }

    /** Long recordings come in files of an hour or so, and the wearable would not restart for each. */
    private boolean followsOn(Stretch earlier, Stretch later) {
        double earlierStart = labelling.place(earlier.entry()).recording().startSeconds();
        double laterStart = labelling.place(later.entry()).recording().startSeconds();
        boolean oneClock = earlier.entry().equals(later.entry())
                || (earlier.subject().equals(later.subject()) && laterStart > earlierStart);
        double breakSeconds = laterStart + later.fromSeconds() - (earlierStart + earlier.toSeconds());
        return oneClock && breakSeconds <= Tally.LONGEST_BREAK_SECONDS;
    }

    private void testUnbroken(Pipeline pipeline, List<Stretch> run) {
        Scorer scorer = new Scorer(pipeline, run.get(0).layout(), Sensitivity.NORMAL, Arena.unlimited());
        Tally tally = tallies.computeIfAbsent(run.get(0).subject(), unused -> new Tally(labelling));
        tally.interrupt();
        for (Stretch stretch : run) {
            Place place = labelling.place(stretch.entry());
            List<Span> background = place.recording().background();
            Take take = stretch.takes().get(0);
            take.replay(stretch.fromSeconds(), stretch.toSeconds(), (time, reading, measures, good) -> {
                scorer.update(reading, measures, good);
                double end = place.recording().startSeconds() + time;
                double middle = end - take.hopSeconds() / 2;
                if (background.stream().anyMatch(span -> span.overlaps(middle, middle))) {
                    tally.add(place, end, take.hopSeconds(), scorer.state() == State.ALARM);
                }
            });
        }
    }

    PredictionEvaluation result(
            String tested, String split, int folds, List<CurvePoint> learningCurve, List<Epoch> epochs) {
        Map<String, Skill> subjects = new LinkedHashMap<>();
        tallies.forEach((subject, tally) -> subjects.put(subject, Skill.of(List.of(tally))));
        return new PredictionEvaluation(
                PredictionEvaluation.FORMAT,
                tested,
                split,
                folds,
                labelling.rule(),
                labelling.horizonSeconds(),
                Skill.of(tallies.values()),
                subjects,
                tallies.values().stream()
                        .flatMap(tally -> tally.onsets().stream())
                        .toList(),
                ClassScores.of(windows, labelling.task().classes().size()),
                learningCurve,
                epochs,
                List.of());
    }
}
