package org.ictal.core.feature;

import java.util.Arrays;
import org.ictal.core.IctalException;
import org.ictal.core.signal.Window;
import org.ictal.core.visibility.VisibilityGraph;

/**
 * The horizontal and natural visibility graphs of each channel: the distribution of their degrees over
 * all good channels, and each channel's own summary of it.
 *
 * <p>The graphs depend on which samples are equal. Samples are first rounded, so that a difference far
 * below the amplifier's noise does not count as one.
 */
final class VisibilityFamily implements FeatureFamily {
    private static final int HORIZONTAL_DEGREES = 16;
    private static final int NATURAL_DEGREES = 32;
    private static final int MOST_DEGREES = 256;
    private static final double FINEST_MICROVOLTS = 0.001;
    private static final double COARSEST_MICROVOLTS = 100;

    private final int band;
    private final float stepsPerMicrovolt;
    private final float[] rounded;
    private final VisibilityGraph graph;
    private final Degrees horizontal;
    private final Degrees natural;

    VisibilityFamily(FamilyContext context) {
        int samples = context.frontEnd().windowSamples();
        band = context.frontEnd().unfiltered();
        stepsPerMicrovolt =
                (float) (1 / context.setting("visibility.step-microvolts", 1, FINEST_MICROVOLTS, COARSEST_MICROVOLTS));
        rounded = context.arena().floats(samples);
        graph = new VisibilityGraph(samples, context.arena());
        boolean summaries = context.wholeSetting("visibility.summaries", 1, 0, 1) == 1;
        horizontal = new Degrees(context, "horizontal", HORIZONTAL_DEGREES, summaries);
        natural = new Degrees(context, "natural", NATURAL_DEGREES, summaries);
        if (horizontal.shares.length == 0 && natural.shares.length == 0) {
            throw new IctalException("the visibility family has no graph. Give one of the two some degrees.");
        }
    }

    @Override
    public void measure(Window window) {
        float[][] signal = window.band(band);
        for (int row = 0; row < window.rows(); row++) {
            for (int t = 0; t < rounded.length; t++) {
                rounded[t] = Math.round(signal[row][t] * stepsPerMicrovolt);
            }
            if (horizontal.wanted) {
                horizontal.add(window.channel(row), graph.horizontal(rounded));
            }
            if (natural.wanted) {
                natural.add(window.channel(row), graph.natural(rounded));
            }
        }
        horizontal.finish(window.rows() * rounded.length);
        natural.finish(window.rows() * rounded.length);
    }

    /** The measures of one kind of graph. With no degrees it has none. */
    private static final class Degrees {
        private final Slot[] shares;
        private final Slot mean;
        private final Slot deviation;
        private final Slot kurtosis;
        private final Slot entropy;
        private final boolean wanted;
        private final int[] channelCounts;
        private final int[] headCounts;

        Degrees(FamilyContext context, String kind, int defaultDegrees, boolean summaries) {
            int highest = context.wholeSetting("visibility." + kind + "-degrees", defaultDegrees, 0, MOST_DEGREES);
            int band = context.frontEnd().unfiltered();
            String prefix = "visibility." + kind + ".";
            int declaredBefore = context.declared();
            shares = new Slot[highest];
            Arrays.setAll(
                    shares, i -> context.forHead(prefix + "degree-" + (i + 1) + (i + 1 == highest ? "-up" : ""), band));
            int cells = summaries && highest > 0 ? 1 : 0;
            mean = context.forChannels(prefix + "mean", band, cells);
            deviation = context.forChannels(prefix + "deviation", band, cells);
            kurtosis = context.forChannels(prefix + "kurtosis", band, cells);
            entropy = context.forChannels(prefix + "entropy", band, cells);
            wanted = context.declared() > declaredBefore;
            channelCounts = context.arena().ints(highest);
            headCounts = context.arena().ints(highest);
        }

        void add(int channel, int[] degrees) {
            Arrays.fill(channelCounts, 0);
            VisibilityGraph.tally(degrees, channelCounts);
            float nats = 0;
            for (int i = 0; i < channelCounts.length; i++) {
                headCounts[i] += channelCounts[i];
                float share = (float) channelCounts[i] / degrees.length;
                nats -= share * Logarithm.of(share);
            }
            entropy.set(channel, nats);
            reportMoments(channel, degrees);
        }

        private void reportMoments(int channel, int[] degrees) {
            long sum = 0;
            for (int degree : degrees) {
                sum += degree;
            }
            double average = (double) sum / degrees.length;
            double squares = 0;
            double fourthPowers = 0;
            for (int degree : degrees) {
                double square = (degree - average) * (degree - average);
                squares += square;
                fourthPowers += square * square;
            }
            mean.set(channel, (float) average);
            deviation.set(channel, (float) Math.sqrt(squares / degrees.length));
            kurtosis.set(channel, Logarithm.ofRatio(degrees.length * fourthPowers, squares * squares));
        }

        void finish(int nodes) {
            for (int i = 0; i < shares.length; i++) {
                shares[i].set((float) headCounts[i] / nodes);
                headCounts[i] = 0;
            }
        }
    }
}
