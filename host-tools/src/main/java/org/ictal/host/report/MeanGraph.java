package org.ictal.host.report;

import java.util.List;
import java.util.stream.IntStream;
import org.ictal.host.labels.Span;
import org.ictal.host.page.EngineView;

/** The channel graph averaged over the windows that end within a span, each pair while both are good. */
final class MeanGraph {
    private static final double TENTHS = 10;

    private final Span span;
    private final double[] sums;
    private final int[] counts;

    /** A weight is NaN if its pair was never good. */
    record Data(double fromSeconds, double toSeconds, List<Double> weights) {}

    MeanGraph(Span span, int channels) {
        this.span = span;
        sums = new double[EngineView.pairsAmong(channels)];
        counts = new int[sums.length];
    }

    Span span() {
        return span;
    }

    void take(double endSeconds, EngineView view) {
        if (endSeconds <= span.startSeconds() || endSeconds > span.endSeconds()) {
            return;
        }
        double[] weights = view.weights();
        for (int pair = 0; pair < weights.length; pair++) {
            if (!Double.isNaN(weights[pair])) {
                sums[pair] += weights[pair];
                counts[pair]++;
            }
        }
    }

    Data data() {
        List<Double> means = IntStream.range(0, sums.length)
                .mapToObj(pair -> Math.rint(TENTHS * sums[pair] / counts[pair]) / TENTHS)
                .toList();
        return new Data(Math.max(0, span.startSeconds()), Math.max(0, span.endSeconds()), means);
    }
}
