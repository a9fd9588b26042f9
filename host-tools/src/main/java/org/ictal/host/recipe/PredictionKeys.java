package org.ictal.host.recipe;

import java.util.List;
import java.util.function.Function;
import org.ictal.core.IctalException;
import org.ictal.core.Require;
import org.ictal.host.catalog.PhaseRule;
import org.ictal.host.dataset.Entry;
import org.ictal.host.task.Labelling;
import org.ictal.host.task.PredictionLabelling;

/** The keys of {@code task = prediction}. */
final class PredictionKeys {
    private static final int SECONDS_PER_MINUTE = 60;
    private static final double SHORTEST_MINUTES = 0.1;
    private static final double A_WEEK_MINUTES = 10_080;
    private static final double HORIZON_MINUTES = 5;

    private PredictionKeys() {}

    static Function<List<Entry>, Labelling> task(RecipeKeys keys) {
        double preictal = seconds(keys, "preictal", PhaseRule.DEFAULT.preictalSeconds(), SHORTEST_MINUTES);
        double interictal = seconds(keys, "interictal", PhaseRule.DEFAULT.interictalSeconds(), SHORTEST_MINUTES);
        double lead = seconds(keys, "lead", preictal + interictal, 0);
        double horizon = seconds(keys, "horizon", HORIZON_MINUTES * SECONDS_PER_MINUTE, 0);
        keys.get("prediction.horizon-minutes", "", unused -> requireRoom(horizon, preictal));
        PhaseRule rule = new PhaseRule(preictal, interictal, lead);
        return entries -> new PredictionLabelling(rule, horizon, entries);
    }

    private static double seconds(RecipeKeys keys, String span, double defaultSeconds, double leastMinutes) {
        String key = "prediction." + span + "-minutes";
        double byDefault = Math.min(A_WEEK_MINUTES, defaultSeconds / SECONDS_PER_MINUTE);
        return SECONDS_PER_MINUTE * keys.number(key, byDefault, leastMinutes, A_WEEK_MINUTES);
    }

    private static double requireRoom(double horizonSeconds, double preictalSeconds) {
        if (horizonSeconds >= preictalSeconds) {
            throw new IctalException("a horizon of " + Require.plain(horizonSeconds / SECONDS_PER_MINUTE)
                    + " minutes leaves nothing of the preictal phase. Set prediction.horizon-minutes below"
                    + " prediction.preictal-minutes.");
        }
        return horizonSeconds;
    }
}
