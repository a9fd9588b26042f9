package org.ictal.host.evaluation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.ictal.core.alarm.Sensitivity;
import org.ictal.core.alarm.Thresholds;
import org.ictal.host.dataset.Entry;
import org.ictal.host.labels.Seizure;
import org.ictal.host.scoring.Figures;
import org.ictal.host.scoring.Figures.SzcoreFigures;
import org.ictal.host.scoring.Roc;
import org.ictal.host.scoring.Strict;

/** Gathers outcomes into an {@link Evaluation}. */
record Summary(List<Outcome> outcomes) {
    private static final double ROC_SPACING = 0.01;
    private static final double LOWEST_LOG_ODDS = -2;
    private static final double HIGHEST_LOG_ODDS = 5;
    private static final double LOG_ODDS_STEP = 0.25;
    private static final double SECONDS_PER_DAY = 86_400;

    Evaluation evaluation(
            String tested, String split, int folds, List<Evaluation.LearningPoint> curve, List<String> notes) {
        Map<String, Evaluation.Setting> sensitivities = new LinkedHashMap<>();
        for (Sensitivity each : Sensitivity.values()) {
            sensitivities.put(
                    each.name().toLowerCase(Locale.ROOT),
                    new Evaluation.Setting(overall(each), grouped(Entry::corpus, each)));
        }
        Map<String, Figures> subjects = grouped(Entry::subject, Sensitivity.NORMAL);
        Roc roc = Roc.pooled(outcomes.stream()
                .map(each -> each.card(Sensitivity.NORMAL).roc())
                .toList());
        return new Evaluation(
                Evaluation.FORMAT,
                tested,
                split,
                folds,
                overall(Sensitivity.NORMAL),
                grouped(Entry::corpus, Sensitivity.NORMAL),
                subjects,
                szcore(List.copyOf(subjects.values())),
                sensitivities,
                seizures(),
                falseAlarms(),
                roc.curve(ROC_SPACING),
                tradeOff(),
                curve,
                notes);
    }

    Figures overall(Sensitivity sensitivity) {
        return Figures.of(outcomes.stream().map(each -> each.card(sensitivity)).toList());
    }

    private Map<String, Figures> grouped(Function<Entry, String> key, Sensitivity sensitivity) {
        return outcomes.stream()
                .collect(Collectors.groupingBy(
                        each -> key.apply(each.stretch().entry()),
                        TreeMap::new,
                        Collectors.collectingAndThen(
                                Collectors.toList(), group -> new Summary(group).overall(sensitivity))));
    }

    private static Map<String, Evaluation.Spread> szcore(List<Figures> subjects) {
        Map<String, Evaluation.Spread> spreads = new LinkedHashMap<>();
        addSpreads("event", subjects.stream().map(Figures::szcoreEvents).toList(), spreads);
        addSpreads("sample", subjects.stream().map(Figures::szcoreSamples).toList(), spreads);
        return spreads;
    }

    private static void addSpreads(String kind, List<SzcoreFigures> subjects, Map<String, Evaluation.Spread> spreads) {
        spreads.put(kind + "Sensitivity", spread(subjects, SzcoreFigures::sensitivity));
        spreads.put(kind + "Precision", spread(subjects, SzcoreFigures::precision));
        spreads.put(kind + "F1", spread(subjects, SzcoreFigures::f1));
        spreads.put(kind + "FalsePositivesPerDay", spread(subjects, SzcoreFigures::falsePositivesPerDay));
    }

    /** The population deviation, leaving out subjects for whom the figure is undefined. */
    private static Evaluation.Spread spread(List<SzcoreFigures> subjects, ToDoubleFunction<SzcoreFigures> figure) {
        List<Double> values = subjects.stream()
                .map(figure::applyAsDouble)
                .filter(Double::isFinite)
                .toList();
        double mean = values.stream().mapToDouble(value -> value).sum() / values.size();
        double squares = values.stream()
                .mapToDouble(value -> (value - mean) * (value - mean))
                .sum();
        return new Evaluation.Spread(mean, Math.sqrt(squares / values.size()));
    }

    private List<Evaluation.SeizureResult> seizures() {
        List<Evaluation.SeizureResult> results = new ArrayList<>();
        for (Outcome outcome : outcomes) {
            Entry entry = outcome.stretch().entry();
            List<Seizure> seizures = outcome.stretch().labels().seizures();
            Strict strict = outcome.card(Sensitivity.NORMAL).strict();
            for (int i = 0; i < seizures.size(); i++) {
                results.add(new Evaluation.SeizureResult(
                        entry.corpus(),
                        entry.subject(),
                        entry.name(),
                        outcome.stretch().fromSeconds() + seizures.get(i).onsetSeconds(),
                        seizures.get(i).durationSeconds(),
                        strict.delaysSeconds().get(i).orElse(Double.NaN)));
            }
        }
        return results;
    }

    private List<Evaluation.FalseAlarm> falseAlarms() {
        List<Evaluation.FalseAlarm> alarms = new ArrayList<>();
        for (Outcome outcome : outcomes) {
            Entry entry = outcome.stretch().entry();
            for (double time : outcome.card(Sensitivity.NORMAL).strict().falseAlarmTimesSeconds()) {
                alarms.add(new Evaluation.FalseAlarm(
                        entry.corpus(),
                        entry.subject(),
                        entry.name(),
                        outcome.stretch().fromSeconds() + time));
            }
        }
        return alarms;
    }

    private List<Evaluation.TradeOff> tradeOff() {
        List<Evaluation.TradeOff> points = new ArrayList<>();
        for (double logOdds = HIGHEST_LOG_ODDS; logOdds >= LOWEST_LOG_ODDS; logOdds -= LOG_ODDS_STEP) {
            points.add(tradeOffAt((float) (1 / (1 + StrictMath.exp(-logOdds)))));
        }
        return points;
    }

    private Evaluation.TradeOff tradeOffAt(float threshold) {
        List<Thresholds> thresholds = Collections.nCopies(Sensitivity.values().length, Thresholds.below(threshold));
        int seizures = 0;
        int found = 0;
        int falseAlarms = 0;
        double days = 0;
        for (Outcome outcome : outcomes) {
            Strict strict = Strict.score(
                    outcome.trace().under(outcome.rule().with(thresholds)),
                    outcome.stretch().labels());
            seizures += strict.delaysSeconds().size();
            found += strict.found();
            falseAlarms += strict.falseAlarmTimesSeconds().size();
            days += strict.backgroundSeconds() / SECONDS_PER_DAY;
        }
        return new Evaluation.TradeOff(threshold, (double) found / seizures, falseAlarms, falseAlarms / days);
    }
}
