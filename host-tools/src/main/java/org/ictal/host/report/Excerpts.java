package org.ictal.host.report;

import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.ictal.core.signal.FrontEndSettings;
import org.ictal.host.page.EngineView;
import org.ictal.recording.Recording;

/** Shares a page's room for EEG among the findings: first each gets less, then the least important get none. */
final class Excerpts {
    /** About 4 MB of page. */
    static final int MOST_SAMPLES = 3_000_000;

    private static final double LONGEST_SECONDS = 180;
    private static final double SHORTEST_SECONDS = 30;

    private Excerpts() {}

    /** By the finding's index. It reads the recording as far as the last of them. */
    static Map<Integer, Excerpt.Data> take(
            List<Finding> findings, Recording recording, FrontEndSettings settings, int mostSamples)
            throws IOException {
        Map<Integer, Excerpt> excerpts = plan(findings, recording.durationSeconds(), settings, mostSamples);
        double lastSeconds = excerpts.values().stream()
                .mapToDouble(Excerpt::lastSeconds)
                .max()
                .orElse(0);
        EngineView view = new EngineView(settings, recording.format());
        float[] frame = new float[recording.format().channels()];
        long hops = 0;
        while (hops * settings.hopSeconds() < lastSeconds && recording.read(frame)) {
            if (view.push(frame)) {
                hops++;
                for (Excerpt excerpt : excerpts.values()) {
                    excerpt.take(hops * settings.hopSeconds(), view);
                }
            }
        }
        Map<Integer, Excerpt.Data> taken = new TreeMap<>();
        excerpts.values().removeIf(Excerpt::isEmpty);
        excerpts.forEach((index, excerpt) -> taken.put(index, excerpt.data()));
        return taken;
    }

    private static Map<Integer, Excerpt> plan(
            List<Finding> findings, double recordingSeconds, FrontEndSettings settings, int mostSamples) {
        double roomSeconds =
                mostSamples / settings.rateHz() / settings.montage().size();
        double eachSeconds = Math.max(SHORTEST_SECONDS, Math.min(LONGEST_SECONDS, roomSeconds / findings.size()));
        Comparator<Finding> importance =
                Comparator.comparing(Finding::kind).thenComparingDouble(finding -> -finding.peakScore());
        Map<Integer, Excerpt> excerpts = new TreeMap<>();
        IntStream.range(0, findings.size())
                .boxed()
                .sorted(Comparator.comparing(findings::get, importance))
                .limit(Math.max(1, (long) (roomSeconds / SHORTEST_SECONDS)))
                .forEach(index ->
                        excerpts.put(index, new Excerpt(findings.get(index), eachSeconds, recordingSeconds, settings)));
        return excerpts;
    }
}
