package org.ictal.host.explain;

import java.util.Comparator;
import java.util.List;
import org.ictal.core.signal.Electrodes;
import org.ictal.host.explain.Explanation.Electrode;
import org.ictal.host.explain.Explanation.Kind;
import org.ictal.host.page.Text;

/** An explanation in two sentences: what, and where. */
final class Summary {
    private static final double LEAST_RISE = 0.02;
    private static final int MOST_NAMED = 3;
    private static final double LEAST_SHARE_NAMED = 0.05;

    /** An electrode stands out if it has this many times an even share. */
    private static final double STANDING_OUT = 1.3;

    /** A side stands out if it has this many times what the other has. */
    private static final double ONE_SIDED = 1.5;

    /** With less of the rise than this, the electrodes say too little about it. */
    private static final double LEAST_PLACED = 0.25;

    private Summary() {}

    static String of(double rise, List<Kind> kinds, List<Electrode> electrodes) {
        if (rise < LEAST_RISE) {
            return "This is hardly more likely here than in the reference, so no feature stands out.";
        }
        double support =
                kinds.stream().mapToDouble(kind -> Math.max(0, kind.value())).sum();
        List<String> named = kinds.stream()
                .filter(kind -> kind.value() >= Math.min(kinds.get(0).value(), LEAST_SHARE_NAMED * support))
                .limit(MOST_NAMED)
                .map(kind -> kind.phrase() + " (" + Text.percent(kind.value() / support) + ")")
                .toList();
        String what = "It came most from " + list(named) + ".";
        return electrodes.size() == 1 ? what : what + " " + where(rise, electrodes);
    }

    private static String where(double rise, List<Electrode> electrodes) {
        double placed = electrodes.stream()
                .mapToDouble(each -> Math.max(0, each.value()))
                .sum();
        if (placed < LEAST_PLACED * rise) {
            return "These describe the head as a whole.";
        }
        List<String> foremost = electrodes.stream()
                .filter(each -> each.value() > STANDING_OUT * placed / electrodes.size())
                .sorted(Comparator.comparingDouble(Electrode::value).reversed())
                .limit(MOST_NAMED)
                .map(Electrode::channel)
                .toList();
        if (foremost.isEmpty()) {
            return "No electrode stood out from the others.";
        }
        double left = meanOnSide(-1, electrodes);
        double right = meanOnSide(1, electrodes);
        String side = left > ONE_SIDED * right ? "left" : right > ONE_SIDED * left ? "right" : "";
        return list(foremost) + " counted most" + (side.isEmpty() ? "." : ", and the " + side + " side as a whole.");
    }

    /** NaN if that side has no electrode, so that neither side then stands out. */
    private static double meanOnSide(int side, List<Electrode> electrodes) {
        return electrodes.stream()
                .filter(each -> Electrodes.side(each.channel()) == side)
                .mapToDouble(each -> Math.max(0, each.value()))
                .average()
                .orElse(Double.NaN);
    }

    private static String list(List<String> items) {
        int last = items.size() - 1;
        return last == 0 ? items.get(0) : String.join(", ", items.subList(0, last)) + " and " + items.get(last);
    }
}
