package org.ictal.host.svm;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** Rows to fit on, and rows held out to judge the fit. */
public final class Partition {
    private final int[] fitting;
    private final int[] heldOut;

    private Partition(int[] fitting, int[] heldOut) {
        this.fitting = fitting;
        this.heldOut = heldOut;
    }

    /** One partition for each fold, which holds out the rows that {@code foldOfRow} gives it. */
    public static List<Partition> folds(int[] rows, int folds, IntUnaryOperator foldOfRow) {
        return IntStream.range(0, folds)
                .mapToObj(fold -> new Partition(
                        Arrays.stream(rows)
                                .filter(row -> foldOfRow.applyAsInt(row) != fold)
                                .toArray(),
                        Arrays.stream(rows)
                                .filter(row -> foldOfRow.applyAsInt(row) == fold)
                                .toArray()))
                .toList();
    }

    public int[] fitting() {
        return fitting.clone();
    }

    public int[] heldOut() {
        return heldOut.clone();
    }
}
