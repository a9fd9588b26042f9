package org.ictal.host.reproduce;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.ictal.host.reproduce.BonnSets.Piece;
import org.ictal.host.svm.Partition;

/** Pieces in a shuffled order within each set, from which they are dealt round any number of folds. */
final class Deal {
    private final int[] places;

    private Deal(List<Piece> pieces, IntUnaryOperator groupOfRow, long seed) {
        places = new int[pieces.size()];
        Random random = new Random(seed);
        for (char set : pieces.stream().map(Piece::set).distinct().toList()) {
            int[] rows = IntStream.range(0, places.length)
                    .filter(row -> pieces.get(row).set() == set)
                    .toArray();
            List<Integer> groups = new ArrayList<>(
                    IntStream.of(rows).map(groupOfRow).distinct().boxed().toList());
            Collections.shuffle(groups, random);
            for (int row : rows) {
                places[row] = groups.indexOf(groupOfRow.applyAsInt(row));
            }
        }
    }

    /** As in the paper: pieces of one file may fall on both sides. */
    static Deal byPiece(List<Piece> pieces, long seed) {
        return new Deal(pieces, row -> row, seed);
    }

    static Deal byFile(List<Piece> pieces, long seed) {
        return new Deal(pieces, row -> pieces.get(row).file(), seed);
    }

    List<Partition> folds(int folds) {
        return folds(IntStream.range(0, places.length).toArray(), folds);
    }

    /** Folds of some rows only. */
    List<Partition> folds(int[] rows, int folds) {
        return Partition.folds(rows, folds, row -> places[row] % folds);
    }
}
