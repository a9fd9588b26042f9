package org.ictal.host.training;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.ictal.host.measured.Stretch;
import org.ictal.host.task.PredictionLabelling;

/**
 * One subject's signal, cut at the onset of each seizure to be predicted. A cycle is all that leads up to one
 * such seizure, and no split parts it: windows minutes apart are alike whether or not a seizure is coming.
 *
 * @param inOrder the pieces of each cycle, earliest first
 */
public record Cycles(List<List<Stretch>> inOrder) {
    /** {@code stretches} are in time order. */
    public static Cycles of(List<Stretch> stretches, PredictionLabelling labelling) {
        Map<Integer, List<Stretch>> byNumber = new TreeMap<>();
        for (Stretch whole : stretches) {
            for (Stretch piece : whole.cutAt(labelling.place(whole.entry()).onsetsSeconds())) {
                int number = labelling.cycle(piece.entry(), (piece.fromSeconds() + piece.toSeconds()) / 2);
                byNumber.computeIfAbsent(number, unused -> new ArrayList<>()).add(piece);
            }
        }
        return new Cycles(List.copyOf(byNumber.values()));
    }

    /** Each cycle after the first, against all that came before it. */
    public List<Fold> inTimeOrder() {
        return IntStream.range(1, inOrder.size())
                .mapToObj(next -> new Fold(between(0, next), inOrder.get(next)))
                .toList();
    }

    /** Each cycle against all the others, earlier and later. */
    public List<Fold> eachAgainstTheRest() {
        List<Stretch> all = between(0, inOrder.size());
        return inOrder.size() < 2
                ? List.of()
                : inOrder.stream().map(each -> Fold.holdingOut(each, all)).toList();
    }

    /** The last folds in time order, latest first, so that the first of them has every stretch. */
    List<Fold> latestFolds(int most) {
        List<Fold> folds = new ArrayList<>(inTimeOrder());
        Collections.reverse(folds);
        return folds.stream().limit(most).toList();
    }

    /** The latest cycles: this share of them, rounded up. */
    public List<Stretch> latest(double share) {
        return between(inOrder.size() - (int) Math.ceil(share * inOrder.size()), inOrder.size());
    }

    private List<Stretch> between(int first, int end) {
        return inOrder.subList(first, end).stream().flatMap(List::stream).toList();
    }
}
