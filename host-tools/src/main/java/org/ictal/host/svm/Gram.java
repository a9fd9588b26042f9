package org.ictal.host.svm;

import java.util.Arrays;
import libsvm.svm_node;
import org.ictal.core.kernel.Distance;

/**
 * The kernel between every two rows, as LIBSVM wants it. For one thread.
 *
 * <p>LIBSVM takes an object for each cell, which for 2000 rows would be 100 MB, to be filled afresh for
 * every gamma. Here the distances are rounded to 16 bits and equal ones share an object, so a new gamma
 * costs 65,536 exponentials. The square root is what is rounded, as near rows matter most.
 */
public final class Gram {
    private static final int GRADES = 1 << Character.SIZE;

    private final svm_node[] grades = new svm_node[GRADES];
    private final svm_node[][] rows;
    private final double largest;

    /** {@code levelSize} is the real size of a level, which sets what gamma means. */
    public Gram(int[][] levels, Distance distance, double levelSize) {
        int count = levels.length;
        float[][] roots = new float[count][];
        float largestRoot = Float.MIN_NORMAL;
        for (int i = 0; i < count; i++) {
            roots[i] = new float[i + 1];
            for (int j = 0; j < i; j++) {
                roots[i][j] = (float) Math.sqrt((double) distance.between(levels[i], levels[j]));
                largestRoot = Math.max(largestRoot, roots[i][j]);
            }
        }
        largest = (double) largestRoot * largestRoot * distance.unit(levelSize);

        Arrays.setAll(grades, unused -> new svm_node());
        rows = new svm_node[count][count + 1];
        for (int i = 0; i < count; i++) {
            // A row begins with its own number, counted from one.
            rows[i][0] = new svm_node();
            rows[i][0].value = i + 1;
            for (int j = 0; j < count; j++) {
                float root = j <= i ? roots[i][j] : roots[j][i];
                rows[i][j + 1] = grades[Math.round(root / largestRoot * (GRADES - 1))];
            }
        }
    }

    void setGamma(double gamma) {
        for (int grade = 0; grade < GRADES; grade++) {
            double root = (double) grade / (GRADES - 1);
            grades[grade].value = StrictMath.exp(-gamma * largest * root * root);
        }
    }

    /** The kernel with row n is in place n + 1. */
    svm_node[] row(int row) {
        return rows[row];
    }
}
