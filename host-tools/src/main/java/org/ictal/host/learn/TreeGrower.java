package org.ictal.host.learn;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.ictal.core.classifier.InputScaling;

/**
 * Grows the trees of a random forest (Breiman): each on rows drawn with replacement, each split the best
 * by Gini impurity among the square root of the inputs. Thresholds are tried at every fourth int8 value.
 */
final class TreeGrower {
    private static final int BIN_SHIFT = 2;
    private static final int BINS = 1 << (Byte.SIZE - BIN_SHIFT);

    private final Examples examples;
    private final byte[][] columns;
    private final int[] labels;
    private final int classes;
    private final int deepest;
    private final int fewestInLeaf;
    private final int inputsToTry;

    private record Cut(int input, byte threshold, double purity) {}

    TreeGrower(Examples examples, InputScaling scaling, int deepest, int fewestInLeaf) {
        this.examples = examples;
        this.deepest = deepest;
        this.fewestInLeaf = fewestInLeaf;
        columns = examples.quantisedColumns(scaling);
        labels = examples.rows().stream().mapToInt(Example::label).toArray();
        classes = examples.classes();
        inputsToTry = (int) Math.ceil(Math.sqrt(columns.length));
    }

    /** Safe to call from many threads. */
    TreeNode grow(int mostRows, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int[] rows = new int[Math.min(mostRows, labels.length)];
        Arrays.setAll(rows, unused -> examples.drawIndex(random));
        Arrays.sort(rows); // Columns are then read in order.
        return grow(rows, 0, random);
    }

    /** Grows a tree on these rows, which should be in ascending order. */
    TreeNode grow(int[] rows, SplittableRandom random) {
        return grow(rows, 0, random);
    }

    private TreeNode grow(int[] rows, int depth, SplittableRandom random) {
        int[] counts = new int[classes];
        for (int row : rows) {
            counts[labels[row]]++;
        }
        float[] shares = new float[classes];
        for (int label = 0; label < classes; label++) {
            shares[label] = (float) counts[label] / rows.length;
        }
        boolean pure = counts[labels[rows[0]]] == rows.length;
        if (pure || depth == deepest || rows.length < 2 * fewestInLeaf) {
            return new TreeNode(shares, null);
        }
        Cut best = new Cut(-1, (byte) 0, 0);
        for (int attempt = 0; attempt < inputsToTry; attempt++) {
            Cut cut = bestCut(random.nextInt(columns.length), rows, counts);
            best = cut.purity() > best.purity() ? cut : best;
        }
        return new TreeNode(shares, best.input() < 0 ? null : split(best, rows, depth, random));
    }

    private TreeNode.Split split(Cut cut, int[] rows, int depth, SplittableRandom random) {
        byte[] column = columns[cut.input()];
        int[] low = Arrays.stream(rows)
                .filter(row -> column[row] <= cut.threshold())
                .toArray();
        int[] high =
                Arrays.stream(rows).filter(row -> column[row] > cut.threshold()).toArray();
        return new TreeNode.Split(
                cut.input(), cut.threshold(), grow(low, depth + 1, random), grow(high, depth + 1, random));
    }

    /** Least impurity is most purity: the sum over both sides of (sum of squared class counts) / size. */
    private Cut bestCut(int input, int[] rows, int[] counts) {
        byte[] column = columns[input];
        int[] histogram = new int[BINS * classes];
        for (int row : rows) {
            histogram[((column[row] - Byte.MIN_VALUE) >> BIN_SHIFT) * classes + labels[row]]++;
        }
        int[] lowCounts = new int[classes];
        int lowSize = 0;
        double bestPurity = 0;
        int firstBest = 0;
        int lastBest = 0;
        for (int bin = 0; bin < BINS && rows.length - lowSize > fewestInLeaf; bin++) {
            double lowSquares = 0;
            double highSquares = 0;
            for (int label = 0; label < classes; label++) {
                lowCounts[label] += histogram[bin * classes + label];
                lowSize += histogram[bin * classes + label];
                double high = counts[label] - lowCounts[label];
                lowSquares += (double) lowCounts[label] * lowCounts[label];
                highSquares += high * high;
            }
            if (Math.min(lowSize, rows.length - lowSize) >= fewestInLeaf) {
                double purity = lowSquares / lowSize + highSquares / (rows.length - lowSize);
                firstBest = purity > bestPurity ? bin : firstBest;
                lastBest = purity >= bestPurity ? bin : lastBest;
                bestPurity = Math.max(bestPurity, purity);
            }
        }
        // Equally good cuts are those across an empty stretch; its middle leaves a margin on both sides.
        int chosen = emptyBetween(histogram, firstBest, lastBest) ? (firstBest + lastBest) / 2 : firstBest;
        return new Cut(input, (byte) (((chosen + 1) << BIN_SHIFT) - 1 + Byte.MIN_VALUE), bestPurity);
    }

    private boolean emptyBetween(int[] histogram, int firstBin, int lastBin) {
        for (int i = (firstBin + 1) * classes; i < (lastBin + 1) * classes; i++) {
            if (histogram[i] != 0) {
                return false;
            }
        }
        return true;
    }
}
