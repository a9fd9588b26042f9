package org.ictal.host.scoring;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The scores of seizure windows set against those of background windows. */
public final class Roc {
    /** Scores are held this far from 0 and 1, so that one sure mistake does not make the log loss infinite. */
    private static final double LOG_LOSS_MARGIN = 1e-6;

    public record Point(double threshold, double falsePositiveRate, double truePositiveRate) {}

    private final double[] positives;
    private final double[] negatives;

    public Roc(double[] positives, double[] negatives) {
        this.positives = Arrays.stream(positives).sorted().toArray();
        this.negatives = Arrays.stream(negatives).sorted().toArray();
    }

    public static Roc pooled(List<Roc> parts) {
        return new Roc(
                parts.stream()
                        .flatMapToDouble(part -> Arrays.stream(part.positives))
                        .toArray(),
                parts.stream()
                        .flatMapToDouble(part -> Arrays.stream(part.negatives))
                        .toArray());
    }

    /** The chance that a positive outscores a negative, a tie counting half. NaN without both. */
    public double auc() {
        double wins = 0;
        int below = 0;
        int atOrBelow = 0;
        for (double score : positives) {
            while (below < negatives.length && negatives[below] < score) {
                below++;
            }
            while (atOrBelow < negatives.length && negatives[atOrBelow] <= score) {
                atOrBelow++;
            }
            wins += (below + atOrBelow) / 2.0;
        }
        return wins / positives.length / negatives.length;
    }

    /** The mean negative natural logarithm of the score given to the true class. */
    public double logLoss() {
        double sum = Arrays.stream(positives).map(Roc::surprise).sum()
                + Arrays.stream(negatives).map(score -> surprise(1 - score)).sum();
        return sum / (positives.length + negatives.length);
    }

    private static double surprise(double probability) {
        return -StrictMath.log(Math.max(LOG_LOSS_MARGIN, probability));
    }

    /** From (0, 0) to (1, 1), a point wherever the two rates together have moved by {@code spacing}. */
    public List<Point> curve(double spacing) {
        if (positives.length == 0 || negatives.length == 0) {
            return List.of();
        }
        List<Point> points = new ArrayList<>(List.of(new Point(1, 0, 0)));
        int positivesBelow = positives.length;
        int negativesBelow = negatives.length;
        double lastKept = 0;
        while (positivesBelow + negativesBelow > 0) {
            double threshold = Math.max(top(positives, positivesBelow), top(negatives, negativesBelow));
            while (top(positives, positivesBelow) == threshold) {
                positivesBelow--;
            }
            while (top(negatives, negativesBelow) == threshold) {
                negativesBelow--;
            }
            double truePositiveRate = 1 - (double) positivesBelow / positives.length;
            double falsePositiveRate = 1 - (double) negativesBelow / negatives.length;
            if (truePositiveRate + falsePositiveRate - lastKept >= spacing || positivesBelow + negativesBelow == 0) {
                points.add(new Point(threshold, falsePositiveRate, truePositiveRate));
                lastKept = truePositiveRate + falsePositiveRate;
            }
        }
        return points;
    }

    private static double top(double[] sorted, int count) {
        return count == 0 ? Double.NEGATIVE_INFINITY : sorted[count - 1];
    }
}
