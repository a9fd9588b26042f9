package org.ictal.host.report;

import java.util.Base64;
import java.util.List;
import java.util.Map;
import org.ictal.core.alarm.Thresholds;
import org.ictal.host.labels.Span;
import org.ictal.host.page.Head;
import org.ictal.host.scoring.Trace;
import org.ictal.recording.Annotation;

/**
 * What the scripts of a recording's page draw.
 *
 * @param scores a byte a hop in Base64, from 0 to 250; 255 where there is no score
 * @param spans by what they are, each as its start and end in seconds
 * @param excerpts by the index of the finding
 */
record RecordingData(
        double durationSeconds,
        double hopSeconds,
        int hopSamples,
        Thresholds thresholds,
        boolean labelled,
        String scores,
        Map<String, List<List<Double>>> spans,
        List<Annotation> annotations,
        Head head,
        List<List<Double>> findings,
        Map<Integer, Excerpt.Data> excerpts) {
    private static final int FULL_SCORE = 250;
    private static final int NO_SCORE = 255;

    static String scoresOf(Trace trace) {
        byte[] scores = new byte[trace.hops()];
        for (int hop = 0; hop < scores.length; hop++) {
            float score = trace.score(hop);
            scores[hop] = (byte) (Float.isNaN(score) ? NO_SCORE : Math.round(FULL_SCORE * score));
        }
        return Base64.getEncoder().encodeToString(scores);
    }

    static List<List<Double>> endsOf(List<Span> spans) {
        return spans.stream()
                .map(span -> List.of(span.startSeconds(), span.endSeconds()))
                .toList();
    }
}
