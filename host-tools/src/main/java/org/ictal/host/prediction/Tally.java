package org.ictal.host.prediction;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.ictal.host.catalog.Timeline.Episode;
import org.ictal.host.dataset.Entry;
import org.ictal.host.task.PredictionLabelling;
import org.ictal.host.task.PredictionLabelling.Place;

/**
 * Counts one subject's warnings, hop by hop in time order. A seizure is predicted if a warning is on at its
 * horizon. A hop's verdict stands from its end until the end of the next.
 *
 * <p>The chance predictor warns for the same share of the time at risk, at moments that have nothing to do
 * with the EEG, so that share is its sensitivity. Time is at risk if a seizure one horizon later would be a
 * lead seizure. Counting the rest would reward a model for knowing only that a seizure has just happened.
 */
final class Tally {
    /** A verdict outlasts a break between files of up to this long. */
    static final double LONGEST_BREAK_SECONDS = 60;

    private final PredictionLabelling labelling;
    private final Map<Episode, Double> noticeSeconds = new LinkedHashMap<>();
    private double recordedSeconds;
    private double warnedSeconds;
    private double atRiskSeconds;
    private double warnedAtRiskSeconds;
    private int warnings;
    private double warnedSinceSeconds = Double.NaN;

    Tally(PredictionLabelling labelling) {
        this.labelling = labelling;
    }

    /** The next hop does not follow on from the last. */
    void interrupt() {
        warnedSinceSeconds = Double.NaN;
    }

    /** A hop of labelled background, which ends at this time of its timeline. */
    void add(Place place, double endSeconds, double hopSeconds, boolean warning) {
        if (!warning) {
            interrupt();
        } else if (Double.isNaN(warnedSinceSeconds)) {
            warnedSinceSeconds = endSeconds;
            warnings++;
        }
        recordedSeconds += hopSeconds;
        warnedSeconds += warning ? hopSeconds : 0;
        if (isAtRisk(place, endSeconds)) {
            atRiskSeconds += hopSeconds;
            warnedAtRiskSeconds += warning ? hopSeconds : 0;
        }
        for (Episode target : place.targets()) {
            double onsetSeconds = target.span().startSeconds();
            double toHorizonSeconds = onsetSeconds - labelling.horizonSeconds() - endSeconds;
            // The last hop before the horizon overwrites the others.
            if (toHorizonSeconds >= 0 && toHorizonSeconds < hopSeconds + LONGEST_BREAK_SECONDS) {
                noticeSeconds.put(target, onsetSeconds - warnedSinceSeconds);
            }
        }
    }

    private boolean isAtRisk(Place place, double seconds) {
        double onsetSeconds = seconds + labelling.horizonSeconds();
        return place.seizures().stream()
                .map(Episode::span)
                .noneMatch(earlier -> earlier.startSeconds() < onsetSeconds
                        && earlier.endSeconds()
                                > onsetSeconds - labelling.rule().leadSeconds());
    }

    /** The seizures that had signal at their horizon, in order. */
    List<PredictionEvaluation.Onset> onsets() {
        return noticeSeconds.entrySet().stream()
                .map(each -> {
                    Entry entry = each.getKey().recording().entry();
                    double onsetSeconds = each.getKey().seizure().onsetSeconds();
                    return new PredictionEvaluation.Onset(entry.subject(), entry.name(), onsetSeconds, each.getValue());
                })
                .toList();
    }

    double chanceSensitivity() {
        return atRiskSeconds == 0 ? 1 : warnedAtRiskSeconds / atRiskSeconds;
    }

    double recordedSeconds() {
        return recordedSeconds;
    }

    double warnedSeconds() {
        return warnedSeconds;
    }

    int warnings() {
        return warnings;
    }
}
