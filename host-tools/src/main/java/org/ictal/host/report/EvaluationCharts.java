package org.ictal.host.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.ictal.host.evaluation.Evaluation;
import org.ictal.host.evaluation.Evaluation.LearningPoint;
import org.ictal.host.evaluation.Evaluation.SeizureResult;
import org.ictal.host.evaluation.Evaluation.TradeOff;
import org.ictal.host.page.Chart;
import org.ictal.host.page.Chart.Axis;
import org.ictal.host.page.Chart.Line;
import org.ictal.host.page.Chart.Mark;
import org.ictal.host.page.Chart.Style;
import org.ictal.host.page.Text;
import org.ictal.host.scoring.Figures;
import org.ictal.host.scoring.Roc;

/** The pictures of an evaluation. One that its data cannot give is left out. */
public final class EvaluationCharts {
    private static final double PERCENT = 100;

    /** A little past 100%, so that a line along the top is not cut in half. */
    private static final double TOP = 103;

    private static final double HEADROOM = 1.08;
    private static final Axis FOUND = Axis.linear("Seizures found, %").between(0, TOP);

    public record Captioned(Chart chart, String caption) {}

    private EvaluationCharts() {}

    public static List<Captioned> of(Evaluation evaluation) {
        List<Captioned> charts = new ArrayList<>();
        Figures overall = evaluation.overall();
        if (overall.seizures() > 0 && overall.backgroundHours() > 0) {
            charts.add(tradeOff(evaluation));
        }
        if (!evaluation.roc().isEmpty()) {
            charts.add(roc(evaluation));
        }
        if (overall.found() > 0) {
            charts.add(delays(evaluation.seizures()));
        }
        if (!evaluation.learningCurve().isEmpty()) {
            charts.add(learning(evaluation.learningCurve()));
        }
        return charts;
    }

    private static Captioned tradeOff(Evaluation evaluation) {
        List<TradeOff> points = evaluation.tradeOff().stream()
                .filter(point -> Double.isFinite(point.falseAlarmsPerDay()))
                .sorted(Comparator.comparingDouble(TradeOff::falseAlarmsPerDay)
                        .thenComparingDouble(TradeOff::sensitivity))
                .toList();
        List<Mark> marks = new ArrayList<>();
        evaluation.sensitivities().forEach((name, setting) -> marks.add(mark(name, setting.overall())));
        List<Double> rates = column(points, TradeOff::falseAlarmsPerDay);
        double most = Math.max(
                rates.stream().mapToDouble(rate -> rate).max().orElse(1),
                marks.stream()
                        .mapToDouble(mark -> Double.isNaN(mark.xHigh()) ? mark.x() : mark.xHigh())
                        .max()
                        .orElse(1));
        Line line = new Line("Other thresholds", column(points, point -> PERCENT * point.sensitivity()), Style.DOTTED);
        Axis across = Axis.linear("False alarms a day").between(0, HEADROOM * most);
        return new Captioned(
                new Chart("Sensitivity against false alarms", across, FOUND, rates, List.of(line), marks),
                "Black dots are the wearer's settings; whiskers are 95% intervals. The curve tries other thresholds on"
                        + " the test data, so it is no figure to quote. It can fall, since an alarm that began too"
                        + " early finds nothing.");
    }

    private static Mark mark(String setting, Figures figures) {
        double whisker = setting.equals("normal") ? 1 : Double.NaN;
        return new Mark(
                setting,
                figures.falseAlarmsPerDay(),
                PERCENT * figures.sensitivity(),
                whisker * figures.falseAlarmsPerDayInterval().low(),
                whisker * figures.falseAlarmsPerDayInterval().high(),
                whisker * PERCENT * figures.sensitivityInterval().low(),
                whisker * PERCENT * figures.sensitivityInterval().high());
    }

    private static Captioned roc(Evaluation evaluation) {
        List<Roc.Point> points = evaluation.roc();
        List<Double> across = column(points, point -> PERCENT * point.falsePositiveRate());
        Chart chart = new Chart(
                "ROC, area " + Text.number(evaluation.overall().auc(), 3),
                Axis.linear("Background windows above the threshold, %").between(0, PERCENT),
                Axis.linear("Seizure windows above it, %").between(0, TOP),
                across,
                List.of(
                        new Line("Score", column(points, point -> PERCENT * point.truePositiveRate())),
                        new Line("Chance", across, Style.GUIDE)));
        return new Captioned(chart, "Each window by its score, before the alarm rule.");
    }

    /** A staircase over all the seizures, so that it ends below 100% by the share that was missed. */
    private static Captioned delays(List<SeizureResult> seizures) {
        double[] delays = seizures.stream()
                .mapToDouble(SeizureResult::delaySeconds)
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        List<Double> seconds = new ArrayList<>(List.of(0.0));
        List<Double> shares = new ArrayList<>(List.of(0.0));
        for (int i = 0; i < delays.length; i++) {
            seconds.addAll(List.of(delays[i], delays[i]));
            shares.addAll(List.of(PERCENT * i / seizures.size(), PERCENT * (i + 1) / seizures.size()));
        }
        seconds.add(HEADROOM * seconds.get(seconds.size() - 1));
        shares.add(shares.get(shares.size() - 1));
        Axis across = Axis.linear("Seconds from the labelled onset").between(0, seconds.get(seconds.size() - 1));
        return new Captioned(
                new Chart("Time to the alarm", across, FOUND, seconds, List.of(new Line("Found by then", shares))),
                "Of all the seizures, missed ones included.");
    }

    private static Captioned learning(List<LearningPoint> curve) {
        List<LearningPoint> points = curve.stream()
                .sorted(Comparator.comparingDouble(LearningPoint::meanTrainingSeizures))
                .toList();
        List<Line> lines = List.of(
                new Line(
                        "Seizures found",
                        column(points, each -> PERCENT * each.figures().sensitivity()),
                        Style.DOTTED),
                new Line("F1", column(points, each -> PERCENT * each.figures().f1()), Style.DOTTED),
                new Line("AUC", column(points, each -> PERCENT * each.figures().auc()), Style.DOTTED));
        Chart chart = new Chart(
                "Learning curve",
                Axis.linear("Seizures trained on, mean over folds").between(0, Double.NaN),
                Axis.linear("%").between(0, TOP),
                column(points, LearningPoint::meanTrainingSeizures),
                lines);
        return new Captioned(chart, "The same test folds, with less to learn from.");
    }

    private static <T> List<Double> column(List<T> rows, ToDoubleFunction<T> value) {
        return rows.stream().map(value::applyAsDouble).toList();
    }
}
