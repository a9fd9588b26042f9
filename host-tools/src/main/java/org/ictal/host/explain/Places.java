package org.ictal.host.explain;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.ictal.core.feature.Feature;

/** Where on the head a feature is measured, as far as its name says. */
final class Places {
    private static final String EDGE_MARKS = "~>";

    private Places() {}

    /** Whether its place changes from window to window, with the channels that feed the pool. */
    static boolean isPooled(Feature feature, int channels) {
        return channels > 1 && feature.pool() != Feature.Pool.NONE && feature.pool() != Feature.Pool.CHANNEL;
    }

    /** One channel, the two of an edge in rising order, or none if it is pooled or of the whole head. */
    static List<Integer> of(Feature feature, List<String> channels) {
        if (channels.size() == 1) {
            return List.of(0);
        }
        if (feature.pool() == Feature.Pool.CHANNEL) {
            return List.of(channels.indexOf(feature.channel()));
        }
        String name = feature.measure() + ".";
        List<String> labels = channels.stream().map(Feature::escaped).toList();
        for (int mark = 0; mark < name.length(); mark++) {
            if (EDGE_MARKS.indexOf(name.charAt(mark)) >= 0) {
                List<Integer> ends = endsAround(name.substring(0, mark), name.substring(mark + 1), labels);
                if (ends.size() == 2) {
                    return ends.stream().distinct().toList();
                }
            }
        }
        return IntStream.range(0, labels.size())
                .filter(channel -> name.endsWith("." + labels.get(channel) + "."))
                .limit(1)
                .boxed()
                .toList();
    }

    private static List<Integer> endsAround(String before, String after, List<String> labels) {
        List<Integer> ends = new ArrayList<>();
        for (int channel = 0; channel < labels.size(); channel++) {
            if (before.endsWith("." + labels.get(channel))) {
                ends.add(channel);
            }
            if (after.startsWith(labels.get(channel) + ".")) {
                ends.add(channel);
            }
        }
        return ends;
    }
}
