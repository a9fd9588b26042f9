package org.ictal.host.training;

import java.util.List;
import org.ictal.core.alarm.AlarmSettings;
import org.ictal.core.alarm.Thresholds;
import org.ictal.core.signal.FrontEndSettings;
import org.ictal.host.recipe.AlarmRecipe;
import org.ictal.host.scoring.Strict;

/**
 * Sets the three alarm thresholds from validation traces. The normal one is the lowest that stays within
 * the recipe's false-alarm budget, since any higher would only be later. It depends on background alone,
 * of which there is much more than of seizures. The other two lie a fixed step either side, in log odds.
 */
final class ThresholdChoice {
    private static final double HIGHEST_LOG_ODDS = 5;
    private static final double SEARCH_STEP_LOG_ODDS = 0.05;
    private static final double SENSITIVITY_STEP_LOG_ODDS = 1;
    private static final double SECONDS_PER_HOUR = 3600;

    private ThresholdChoice() {}

    static AlarmSettings choose(AlarmRecipe recipe, FrontEndSettings frontEnd, List<Observation> validation) {
        double floor = StrictMath.log(recipe.lowestThreshold() / (1 - recipe.lowestThreshold()));
        double logOdds = validation.isEmpty() ? floor : HIGHEST_LOG_ODDS;
        // Downward, because at a very low threshold false alarms run together and their count falls again.
        while (logOdds > floor) {
            double lower = Math.max(floor, logOdds - SEARCH_STEP_LOG_ODDS);
            if (!isWithinBudget(recipe.settings(frontEnd, probability(lower)), recipe, validation)) {
                break;
            }
            logOdds = lower;
        }
        return recipe.settings(frontEnd, probability(logOdds))
                .with(List.of(
                        Thresholds.below(probability(logOdds + SENSITIVITY_STEP_LOG_ODDS)),
                        Thresholds.below(probability(logOdds)),
                        Thresholds.below(probability(logOdds - SENSITIVITY_STEP_LOG_ODDS))));
    }

    private static boolean isWithinBudget(AlarmSettings rule, AlarmRecipe recipe, List<Observation> validation) {
        int falseAlarms = 0;
        double hours = 0;
        for (Observation each : validation) {
            Strict strict =
                    Strict.score(each.trace().under(rule), each.stretch().labels());
            falseAlarms += strict.falseAlarmTimesSeconds().size();
            hours += strict.backgroundSeconds() / SECONDS_PER_HOUR;
        }
        return falseAlarms <= recipe.falseAlarmsPerHour() * hours;
    }

    private static float probability(double logOdds) {
        return (float) (1 / (1 + StrictMath.exp(-logOdds)));
    }
}
