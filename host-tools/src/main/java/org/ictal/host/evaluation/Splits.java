package org.ictal.host.evaluation;

import java.util.ArrayList;
import java.util.List;
import org.ictal.host.measured.Stretch;
import org.ictal.host.training.Fold;

/** The folds of the two personal splits. Each takes one subject's stretches, in time order. */
public final class Splits {
    private Splits() {}

    /** Each seizure, with the background that leads up to it, against all the rest. */
    public static List<Fold> bySeizure(List<Stretch> stretches) {
        List<List<Stretch>> episodes = episodes(stretches);
        List<Stretch> all = episodes.stream().flatMap(List::stream).toList();
        return episodes.size() < 2
                ? List.of()
                : episodes.stream().map(each -> Fold.holdingOut(each, all)).toList();
    }

    /** Each seizure after the first, with the background that leads up to it, against all that came before. */
    static List<Fold> inTimeOrder(List<Stretch> stretches) {
        List<Fold> folds = new ArrayList<>();
        List<Stretch> past = new ArrayList<>();
        for (List<Stretch> episode : episodes(stretches)) {
            if (!past.isEmpty()) {
                folds.add(new Fold(List.copyOf(past), episode));
            }
            past.addAll(episode);
        }
        return folds;
    }

    /** Runs of stretches that each end in one with a seizure. What follows the last seizure stays with it. */
    private static List<List<Stretch>> episodes(List<Stretch> stretches) {
        List<List<Stretch>> episodes = new ArrayList<>();
        List<Stretch> run = new ArrayList<>();
        for (Stretch whole : stretches) {
            for (Stretch piece : whole.bySeizure()) {
                run.add(piece);
                if (piece.hasSeizure()) {
                    episodes.add(run);
                    run = new ArrayList<>();
                }
            }
        }
        if (!episodes.isEmpty()) {
            episodes.get(episodes.size() - 1).addAll(run);
        }
        return episodes;
    }
}
