package org.ictal.host.reproduce;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.ictal.host.reproduce.BonnSets.Piece;
import org.ictal.host.svm.Partition;

class DealTest {
    /** Twenty files of four pieces in each of two sets. */
    private static final List<Piece> PIECES = IntStream.range(0, 160)
            .mapToObj(row -> new Piece(row < 80 ? 'A' : 'E', row % 80 / 4, List.of()))
            .toList();

    @Property(seed = "1", tries = 10)
    void aFileStaysWholeAndTuningNeverSeesATestPiece(@ForAll long seed) {
        Deal deal = Deal.byFile(PIECES, seed);
        List<Integer> tested = new ArrayList<>();
        for (Partition fold : deal.folds(10)) {
            IntStream.of(fold.heldOut()).forEach(tested::add);
            assertThat(pieces(fold.heldOut())).hasSize(16).doesNotContainAnyElementsOf(pieces(fold.fitting()));
            assertThat(pieces(fold.heldOut())).filteredOn(Piece::isSeizure).hasSize(8);
            for (Partition inner : deal.folds(fold.fitting(), 2)) {
                assertThat(fold.fitting()).contains(inner.fitting()).contains(inner.heldOut());
                assertThat(pieces(inner.heldOut())).doesNotContainAnyElementsOf(pieces(inner.fitting()));
            }
        }
        assertThat(tested).hasSize(PIECES.size()).doesNotHaveDuplicates();
    }

    @Property(seed = "1", tries = 3)
    void thePapersSplitPutsPiecesOfAFileOnBothSides(@ForAll long seed) {
        Partition fold = Deal.byPiece(PIECES, seed).folds(10).get(0);
        assertThat(pieces(fold.heldOut())).hasSize(16).containsAnyElementsOf(pieces(fold.fitting()));
    }

    /** The pieces of one file are equal here. */
    private static List<Piece> pieces(int[] rows) {
        return IntStream.of(rows).mapToObj(PIECES::get).toList();
    }
}
