package org.ictal.host.prediction;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.ictal.host.catalog.PhaseRule;
import org.ictal.host.evaluation.ClassScores;
import org.ictal.host.evaluation.Result;
import org.ictal.host.learn.Epoch;
import org.ictal.host.page.Text;
import org.ictal.host.scoring.Interval;
import org.ictal.host.text.Columns;

/**
 * The result of {@code evaluate} for a predictor. Its fields are those of the JSON form.
 *
 * @param windows interictal and preictal windows, judged one by one as papers do
 * @param epochs the training of the last fold's classifier, if it has epochs
 */
public record PredictionEvaluation(
        int predictionEvaluationFormat,
        String tested,
        String split,
        int folds,
        PhaseRule phases,
        double horizonSeconds,
        Skill overall,
        Map<String, Skill> subjects,
        List<Onset> seizures,
        ClassScores windows,
        List<CurvePoint> learningCurve,
        List<Epoch> epochs,
        List<String> notes)
        implements Result {
    public static final int FORMAT = 1;

    private static final double SIGNIFICANCE = 0.05;
    private static final int P_DECIMALS = 4;
    private static final double LEAST_P = 0.0001;
    private static final int LOSS_DECIMALS = 3;

    /** A tested lead seizure. {@code noticeSeconds} is how long before it the warning began, or NaN if missed. */
    public record Onset(String subject, String recording, double onsetSeconds, double noticeSeconds) {}

    @Override
    public PredictionEvaluation withNotes(List<String> more) {
        return new PredictionEvaluation(
                predictionEvaluationFormat,
                tested,
                split,
                folds,
                phases,
                horizonSeconds,
                overall,
                subjects,
                seizures,
                windows,
                learningCurve,
                epochs,
                Stream.concat(notes.stream(), more.stream()).toList());
    }

    public String spans() {
        return "Preictal " + Text.duration(phases.preictalSeconds()) + ", interictal "
                + Text.duration(phases.interictalSeconds()) + ", lead " + Text.duration(phases.leadSeconds())
                + ", horizon " + Text.duration(horizonSeconds);
    }

    public String conclusion() {
        if (overall.seizures() == 0) {
            return "No lead seizure was tested, so only the time in warning is known.";
        }
        return overall.pValue() < SIGNIFICANCE
                ? "Better than chance at the 5% level."
                : "Not shown to be better than chance at the 5% level.";
    }

    /** The headings, a row for each subject and one for all. */
    public List<List<String>> table() {
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of(
                "Subject", "Predicted", "Sensitivity", "By chance", "p", "In warning", "Warnings", "Hours", "Notice"));
        subjects.forEach((subject, skill) -> rows.add(row(subject, skill)));
        rows.add(row("All", overall));
        return rows;
    }

    private static List<String> row(String name, Skill skill) {
        return List.of(
                name,
                skill.predicted() + " of " + skill.seizures(),
                Text.percent(skill.sensitivity()),
                Text.percent(skill.chanceSensitivity()),
                skill.pValue() < LEAST_P
                        ? "< " + Text.number(LEAST_P, P_DECIMALS)
                        : Text.number(skill.pValue(), P_DECIMALS),
                Text.percent(skill.timeInWarning()),
                Integer.toString(skill.warnings()),
                Text.number(skill.hours(), 1),
                Text.duration(skill.medianNoticeSeconds()));
    }

    @Override
    public void print(PrintWriter out) {
        out.println("Tested: " + tested + ", quantised. "
                + (folds == 0 ? "No split." : "Split by " + split + " into " + folds + " folds."));
        out.println(spans() + ".");
        out.println();
        Columns columns = new Columns();
        table().forEach(row -> columns.row(row.toArray()));
        columns.print(out);
        out.println();
        Interval interval = overall.sensitivityInterval();
        out.println(conclusion() + " Sensitivity, 95% interval: " + Text.percent(interval.low()) + " to "
                + Text.percent(interval.high()) + ".");
        out.println("Single windows: " + windows.count() + ". Accuracy " + Text.percent(windows.accuracy()) + ", AUC "
                + Text.number(windows.auc(), LOSS_DECIMALS) + ", log loss "
                + Text.number(windows.logLoss(), LOSS_DECIMALS) + ".");
        if (!learningCurve.isEmpty()) {
            printCurve(out);
        }
        notes.forEach(note -> out.println("Note: " + note));
    }

    private void printCurve(PrintWriter out) {
        Columns columns = new Columns().row("Trained on", "Windows", "Training loss", "Test loss", "Test accuracy");
        for (CurvePoint point : learningCurve) {
            columns.row(
                    Text.percent(point.share()),
                    Math.round(point.trainingWindows()),
                    point.trainingLoss(),
                    point.testLoss(),
                    Text.percent(point.testAccuracy()));
        }
        out.println();
        columns.print(out);
    }
}
