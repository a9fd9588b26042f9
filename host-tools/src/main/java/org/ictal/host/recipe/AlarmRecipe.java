package org.ictal.host.recipe;

import java.util.Collections;
import org.ictal.core.alarm.AlarmSettings;
import org.ictal.core.alarm.Sensitivity;
import org.ictal.core.alarm.Thresholds;
import org.ictal.core.signal.FrontEndSettings;

/**
 * The part of a recipe that sets the alarm rule.
 *
 * @param falseAlarmsPerHour what the normal setting may raise on the validation data
 * @param lowestThreshold the normal threshold is never below this, however quiet that data is
 */
public record AlarmRecipe(
        double smoothingSeconds,
        double releaseSeconds,
        double refractorySeconds,
        double falseAlarmsPerHour,
        double lowestThreshold) {
    private static final int LONGEST_SECONDS = 600;
    private static final int MOST_FALSE_ALARMS_PER_HOUR = 60;

    static AlarmRecipe from(RecipeKeys keys) {
        return new AlarmRecipe(
                keys.number("smoothing-seconds", 5, 0, LONGEST_SECONDS),
                keys.number("release-seconds", 5, 0, LONGEST_SECONDS),
                keys.number("refractory-seconds", 10, 0, LONGEST_SECONDS),
                keys.number("false-alarms-per-hour", 0.5, 0, MOST_FALSE_ALARMS_PER_HOUR),
                keys.number("lowest-threshold", 0.5, 0.05, 0.99));
    }

    /** The rule with one alarm threshold at every sensitivity. */
    public AlarmSettings settings(FrontEndSettings frontEnd, float threshold) {
        return new AlarmSettings(
                frontEnd.hopsIn(smoothingSeconds),
                frontEnd.hopsIn(releaseSeconds),
                (int) Math.round(refractorySeconds / frontEnd.hopSeconds()),
                Collections.nCopies(Sensitivity.values().length, Thresholds.below(threshold)));
    }
}
