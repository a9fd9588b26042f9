package org.ictal.host.evaluation;

import java.io.PrintWriter;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.ictal.host.scoring.Figures;
import org.ictal.host.scoring.Roc;

/**
 * The result of {@code evaluate}. Its fields are those of the JSON form, where NaN is null. Figures are
 * of the quantised model at the normal sensitivity, unless they are under {@code sensitivities}.
 *
 * @param tested the recipe or model
 * @param split subject, seizure or time; none for a trained model
 * @param szcore SzCORE's own summary: each figure's mean and deviation over subjects
 * @param sensitivities by setting (low, normal, high), then by corpus
 * @param tradeOff other thresholds tried on the test data; a picture of the choice, not a figure to quote
 * @param learningCurve empty unless asked for
 */
public record Evaluation(
        int evaluationFormat,
        String tested,
        String split,
        int folds,
        Figures overall,
        Map<String, Figures> corpora,
        Map<String, Figures> subjects,
        Map<String, Spread> szcore,
        Map<String, Setting> sensitivities,
        List<SeizureResult> seizures,
        List<FalseAlarm> falseAlarms,
        List<Roc.Point> roc,
        List<TradeOff> tradeOff,
        List<LearningPoint> learningCurve,
        List<String> notes)
        implements Result {
    public static final int FORMAT = 1;

    @Override
    public void print(PrintWriter out) {
        EvaluationTable.print(this, out);
    }

    @Override
    public Evaluation withNotes(List<String> more) {
        List<String> all = Stream.concat(notes.stream(), more.stream()).toList();
        return new Evaluation(
                evaluationFormat,
                tested,
                split,
                folds,
                overall,
                corpora,
                subjects,
                szcore,
                sensitivities,
                seizures,
                falseAlarms,
                roc,
                tradeOff,
                learningCurve,
                all);
    }

    public record Spread(double mean, double deviation) {}

    public record Setting(Figures overall, Map<String, Figures> corpora) {}

    /** The delay is NaN for a seizure that was missed. */
    public record SeizureResult(
            String corpus,
            String subject,
            String recording,
            double onsetSeconds,
            double durationSeconds,
            double delaySeconds) {}

    public record FalseAlarm(String corpus, String subject, String recording, double timeSeconds) {}

    public record TradeOff(double threshold, double sensitivity, int falseAlarms, double falseAlarmsPerDay) {}

    /** The test figures when each fold trains on only a share of its seizures' subjects or episodes. */
    public record LearningPoint(double share, double meanTrainingSeizures, Figures figures) {}
}
