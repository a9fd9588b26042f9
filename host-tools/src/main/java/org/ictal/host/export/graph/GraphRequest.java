package org.ictal.host.export.graph;

import java.util.List;
import java.util.Map;
import org.ictal.core.signal.FrontEndSettings;

/**
 * The graphs to work out.
 *
 * @param settings the families' parameters, as a recipe gives them
 * @param measures from {@link Graphs#measures}
 */
public record GraphRequest(FrontEndSettings frontEnd, Map<String, Double> settings, List<String> measures) {
    List<String> channels() {
        return frontEnd.montage().channels();
    }

    GraphName name(String measure, int band, boolean bounded) {
        String label = band == FrontEndSettings.WIDE
                ? GraphName.WIDE
                : frontEnd.bands().get(band).label();
        return new GraphName(measure, label, bounded);
    }
}
