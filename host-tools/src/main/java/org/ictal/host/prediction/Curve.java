package org.ictal.host.prediction;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.ictal.core.model.Pipeline;
import org.ictal.host.evaluation.ClassScores;
import org.ictal.host.evaluation.ClassValidation;
import org.ictal.host.measured.Stretch;
import org.ictal.host.training.Fold;
import org.ictal.host.training.Lesson;

/** Gathers a learning curve: the same folds, trained on more and more of their data. */
final class Curve {
    private static final List<Double> SHARES = List.of(0.25, 0.5, 0.75, 1.0);

    private final Map<Double, Sums> byShare = new TreeMap<>();

    private static final class Sums {
        int folds;
        double windows;
        double trainingLoss;
        double testLoss;
        double testAccuracy;
    }

    /** The shares of the training data to try. The last is all of it. */
    static List<Double> shares(boolean wanted) {
        return wanted ? SHARES : List.of(1.0);
    }

    /** Adds one fold, unless it has no labelled window to test. */
    void add(double share, Lesson lesson, Pipeline pipeline, Fold fold) {
        scores(lesson, pipeline, fold.heldOut()).ifPresent(test -> {
            ClassScores training = scores(lesson, pipeline, fold.fitting()).orElseThrow();
            Sums sums = byShare.computeIfAbsent(share, unused -> new Sums());
            sums.folds++;
            sums.windows += training.count();
            sums.trainingLoss += training.logLoss();
            sums.testLoss += test.logLoss();
            sums.testAccuracy += test.accuracy();
        });
    }

    private static Optional<ClassScores> scores(Lesson lesson, Pipeline pipeline, List<Stretch> stretches) {
        ClassValidation validation = new ClassValidation(lesson);
        validation.test(pipeline, stretches);
        List<ClassScores.Answer> windows = validation.windows();
        return windows.isEmpty() ? Optional.empty() : Optional.of(ClassScores.of(windows, lesson.classes()));
    }

    List<CurvePoint> points() {
        List<CurvePoint> points = new ArrayList<>();
        byShare.forEach((share, sums) -> points.add(new CurvePoint(
                share,
                sums.windows / sums.folds,
                sums.trainingLoss / sums.folds,
                sums.testLoss / sums.folds,
                sums.testAccuracy / sums.folds)));
        return points;
    }
}
