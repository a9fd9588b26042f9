package org.ictal.host.prediction;

import java.util.Arrays;
import java.util.Collection;
import org.ictal.host.prediction.PredictionEvaluation.Onset;
import org.ictal.host.scoring.Interval;
import org.ictal.host.text.Times;

/**
 * How a predictor did, beside chance. Shares are from 0 to 1, and NaN if undefined.
 *
 * @param hours of tested background, with or without usable signal
 * @param chanceSensitivity what warnings of the same extent would get at random times; see {@link Tally}
 * @param pValue the probability that they would predict as many seizures or more
 * @param medianNoticeSeconds from the start of the warning to the onset, over the predicted seizures
 */
public record Skill(
        int seizures,
        int predicted,
        double sensitivity,
        Interval sensitivityInterval,
        double hours,
        int warnings,
        double timeInWarning,
        double chanceSensitivity,
        double pValue,
        double medianNoticeSeconds) {

    /** Each subject's seizures are set against that subject's own chance. */
    static Skill of(Collection<Tally> subjects) {
        double[] chances = subjects.stream()
                .flatMapToDouble(tally -> tally.onsets().stream().mapToDouble(onset -> tally.chanceSensitivity()))
                .toArray();
        double[] notices = subjects.stream()
                .flatMap(tally -> tally.onsets().stream())
                .mapToDouble(Onset::noticeSeconds)
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        int predicted = notices.length;
        double seconds = subjects.stream().mapToDouble(Tally::recordedSeconds).sum();
        return new Skill(
                chances.length,
                predicted,
                (double) predicted / chances.length,
                Interval.ofShare(predicted, chances.length),
                seconds / Times.HOUR_SECONDS,
                subjects.stream().mapToInt(Tally::warnings).sum(),
                subjects.stream().mapToDouble(Tally::warnedSeconds).sum() / seconds,
                Arrays.stream(chances).average().orElse(Double.NaN),
                chances.length == 0 ? Double.NaN : atLeast(predicted, chances),
                predicted == 0 ? Double.NaN : (notices[(predicted - 1) / 2] + notices[predicted / 2]) / 2);
    }

    /** The upper tail of the Poisson binomial distribution: independent trials, each with its own chance. */
    static double atLeast(int successes, double[] chances) {
        double[] exactly = new double[chances.length + 1];
        exactly[0] = 1;
        for (double chance : chances) {
            for (int count = chances.length; count > 0; count--) {
                exactly[count] = exactly[count] * (1 - chance) + exactly[count - 1] * chance;
            }
            exactly[0] *= 1 - chance;
        }
        return Math.min(1, Arrays.stream(exactly, successes, exactly.length).sum());
    }
}
