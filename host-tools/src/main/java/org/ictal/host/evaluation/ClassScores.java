package org.ictal.host.evaluation;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.ictal.host.scoring.Roc;

/**
 * How well some windows or events were classified. Shares are from 0 to 1, and NaN if undefined.
 *
 * @param confusion counts by true class, then by predicted class
 * @param classAccuracy the share of each true class that was got right
 * @param auc of the last class against the rest
 */
public record ClassScores(
        int count,
        double accuracy,
        List<Double> classAccuracy,
        double weightedF1,
        double auc,
        double logLoss,
        List<List<Integer>> confusion) {
    private static final double LEAST_PROBABILITY = 1e-6;

    /** One window or event: its true class and the probability given to each. */
    public record Answer(int truth, List<Float> probabilities) {
        int predicted() {
            int best = 0;
            for (int label = 1; label < probabilities.size(); label++) {
                best = probabilities.get(label) > probabilities.get(best) ? label : best;
            }
            return best;
        }
    }

    public static ClassScores of(List<Answer> answers, int classes) {
        int[][] counts = new int[classes][classes];
        double surprise = 0;
        for (Answer answer : answers) {
            counts[answer.truth()][answer.predicted()]++;
            surprise -= StrictMath.log(
                    Math.max(LEAST_PROBABILITY, answer.probabilities().get(answer.truth())));
        }
        List<Double> classAccuracy = new ArrayList<>();
        List<List<Integer>> confusion = new ArrayList<>();
        double right = 0;
        double weightedF1 = 0;
        for (int label = 0; label < classes; label++) {
            int truly = IntStream.of(counts[label]).sum();
            int predicted = 0;
            for (int[] row : counts) {
                predicted += row[label];
            }
            right += counts[label][label];
            weightedF1 += truly == 0 ? 0 : truly * 2.0 * counts[label][label] / (truly + predicted);
            classAccuracy.add((double) counts[label][label] / truly);
            confusion.add(IntStream.of(counts[label]).boxed().toList());
        }
        int count = answers.size();
        double auc = new Roc(scores(answers, classes - 1, true), scores(answers, classes - 1, false)).auc();
        return new ClassScores(
                count, right / count, classAccuracy, weightedF1 / count, auc, surprise / count, confusion);
    }

    private static double[] scores(List<Answer> answers, int label, boolean ofThatClass) {
        return answers.stream()
                .filter(answer -> (answer.truth() == label) == ofThatClass)
                .mapToDouble(answer -> answer.probabilities().get(label))
                .toArray();
    }
}
