package org.ictal.host.report;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.stream.Stream;
import org.ictal.core.signal.FrontEndSettings;
import org.ictal.host.labels.Span;
import org.ictal.host.page.EngineView;

/**
 * The EEG around a finding, and the graphs before and during it. A sample takes one byte: each hop of each
 * channel has its own step, so the error is at most 1/254 of that hop's peak.
 */
final class Excerpt {
    private static final double LEAD_SECONDS = 20;
    private static final double TAIL_SECONDS = 10;
    private static final double LONGEST_GRAPH_SECONDS = 60;

    /** How long before an alarm the activity that raised it may have begun. */
    private static final double TRAILING_SECONDS = 15;

    /** How long before an alarm that activity has surely been under way. */
    private static final double SMOOTHING_SECONDS = 5;

    private final FrontEndSettings settings;
    private final Span span;
    private final MeanGraph before;
    private final MeanGraph during;
    private final List<Channel> channels;
    private double firstSeconds = Double.NaN;

    /** For each hop, {@code steps} has the microvolts of one count, or NaN if the channel was not good. */
    record ChannelData(String counts, List<Double> steps) {}

    record Data(double firstSeconds, List<ChannelData> channels, MeanGraph.Data before, MeanGraph.Data during) {}

    Excerpt(Finding finding, double mostSeconds, double recordingSeconds, FrontEndSettings settings) {
        this.settings = settings;
        boolean trails = finding.kind().trails();
        double onset = finding.span().startSeconds();
        double end = Math.min(recordingSeconds, finding.span().endSeconds());
        double calmUntil = trails ? onset - TRAILING_SECONDS : onset;
        double lead = Math.min(onset - calmUntil + LEAD_SECONDS, mostSeconds / (trails ? 2 : 4));
        double from = Math.max(0, onset - lead);
        span = new Span(from, Math.min(from + mostSeconds, end + TAIL_SECONDS));

        int count = settings.montage().size();
        double activeFrom = trails ? onset - SMOOTHING_SECONDS : onset;
        double activeUntil = Math.max(activeFrom + settings.hopSeconds(), end);
        before = new MeanGraph(new Span(calmUntil - LEAD_SECONDS, calmUntil), count);
        during = new MeanGraph(new Span(activeFrom, Math.min(activeUntil, onset + LONGEST_GRAPH_SECONDS)), count);
        channels = Stream.generate(Channel::new).limit(count).toList();
    }

    /** No hop that ends later is of use. */
    double lastSeconds() {
        return Math.max(span.endSeconds(), during.span().endSeconds()) + settings.hopSeconds();
    }

    void take(double endSeconds, EngineView view) {
        before.take(endSeconds, view);
        during.take(endSeconds, view);
        double startSeconds = endSeconds - settings.hopSeconds();
        if (span.overlaps(startSeconds, endSeconds)) {
            firstSeconds = Double.isNaN(firstSeconds) ? startSeconds : firstSeconds;
            for (int channel = 0; channel < channels.size(); channel++) {
                channels.get(channel).add(view.latestHop(channel));
            }
        }
    }

    boolean isEmpty() {
        return Double.isNaN(firstSeconds);
    }

    Data data() {
        return new Data(firstSeconds, channels.stream().map(Channel::data).toList(), before.data(), during.data());
    }

    private static final class Channel {
        private static final double FINEST_STEP_MICROVOLTS = 0.01;

        private final ByteArrayOutputStream counts = new ByteArrayOutputStream();
        private final List<Double> steps = new ArrayList<>();

        void add(float[] microvolts) {
            float peak = 0;
            for (float value : microvolts) {
                peak = Math.max(peak, Math.abs(value));
            }
            double step = FINEST_STEP_MICROVOLTS * (1 + Math.floor(peak / Byte.MAX_VALUE / FINEST_STEP_MICROVOLTS));
            steps.add(microvolts.length == 0 ? Double.NaN : step);
            for (float value : microvolts) {
                counts.write((int) Math.round(value / step));
            }
        }

        ChannelData data() {
            return new ChannelData(Base64.getEncoder().encodeToString(counts.toByteArray()), steps);
        }
    }
}
