package org.ictal.core.feature;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ictal.core.IctalException;
import org.ictal.core.learned.Covariance;
import org.ictal.core.learned.CovarianceGraph;
import org.ictal.core.learned.DongGraph;
import org.ictal.core.learned.GraphLearner;
import org.ictal.core.learned.KalofoliasGraph;
import org.ictal.core.signal.FrontEndSettings;
import org.ictal.core.signal.Window;

/**
 * A graph learned from the signal: each edge, as in {@code dong.wide.F7~T7}, and each channel's strength, which is the
 * sum of its edges. As an image it is the whole matrix, row by row, and nothing else.
 */
final class LearnedGraphFamily implements FeatureFamily {
    private static final double DEFAULT_NEIGHBOURS = 3;

    /** Kalofolias's graph always joins each node to its nearest, which takes almost two neighbours a node. */
    private static final double FEWEST_NEIGHBOURS = 2;

    private static final double MOST_NEIGHBOURS = 63;
    private static final double MOST_ALPHA = 100;
    private static final int MOST_ROUNDS = 20;
    private static final double LONGEST_POOL_SECONDS = 3600;

    private final GraphLearner learner;
    private final BandGraph[] graphs;

    /** For each channel, its row in the window, or -1 if it is bad. */
    private final int[] rowOfChannel;

    private long channelsLastTime;

    private record Edge(int from, int to, Slot slot) {}

    private static final class BandGraph {
        final int band;
        final Edge[] edges;
        final Slot strength;
        final Covariance covariance;

        BandGraph(int band, List<Edge> edges, Slot strength, Covariance covariance) {
            this.band = band;
            this.edges = edges.toArray(Edge[]::new);
            this.strength = strength;
            this.covariance = covariance;
        }
    }

    static FeatureFamily covariance(FamilyContext context) {
        return new LearnedGraphFamily(context, "covariance", new CovarianceGraph(context.channels(), context.arena()));
    }

    static FeatureFamily dong(FamilyContext context) {
        double alpha = context.setting("dong.alpha", 1, 0, MOST_ALPHA);
        int rounds = context.wholeSetting("dong.rounds", 2, 1, MOST_ROUNDS);
        GraphLearner learner = new DongGraph(context.channels(), neighbours(context), alpha, rounds, context.arena());
        return new LearnedGraphFamily(context, "dong", learner);
    }

    static FeatureFamily kalofolias(FamilyContext context) {
        GraphLearner learner = new KalofoliasGraph(context.channels(), neighbours(context), context.arena());
        return new LearnedGraphFamily(context, "kalofolias", learner);
    }

    private static double neighbours(FamilyContext context) {
        return context.setting("learned.neighbours", DEFAULT_NEIGHBOURS, FEWEST_NEIGHBOURS, MOST_NEIGHBOURS);
    }

    private LearnedGraphFamily(FamilyContext context, String family, GraphLearner learner) {
        if (context.channels() < 2) {
            throw new IctalException("the family " + family + " joins channels, and there is only one. Give"
                    + " recordings with more, or choose another family.");
        }
        this.learner = learner;
        FrontEndSettings frontEnd = context.frontEnd();
        boolean image = context.wholeSetting("learned.image", 0, 0, 1) == 1;
        boolean eachBand = context.wholeSetting("learned.each-band", 0, 0, 1) == 1;
        int pooledWindows = frontEnd.hopsIn(context.setting("learned.pool-seconds", 0, 0, LONGEST_POOL_SECONDS));
        List<BandGraph> wanted = new ArrayList<>();
        int bands = eachBand ? frontEnd.bands().size() : 1;
        for (int band = FrontEndSettings.WIDE; band < bands; band++) {
            String prefix = family + "." + context.bandLabel(band) + ".";
            List<Edge> edges = declareEdges(context, prefix, band, image);
            Slot strength = context.forChannels(prefix + "strength", band, image ? 0 : 1);
            if (!edges.isEmpty() || strength.wanted()) {
                Covariance covariance = new Covariance(context.channels(), pooledWindows, context.arena());
                wanted.add(new BandGraph(band, edges, strength, covariance));
            }
        }
        graphs = wanted.toArray(BandGraph[]::new);
        rowOfChannel = context.arena().ints(context.channels());
    }

    private static List<Edge> declareEdges(FamilyContext context, String prefix, int band, boolean image) {
        List<String> channels = context.frontEnd().montage().channels();
        List<Edge> edges = new ArrayList<>();
        for (int from = 0; from < channels.size(); from++) {
            for (int to = image ? 0 : from + 1; to < channels.size(); to++) {
                String pair = Feature.escaped(channels.get(from) + "~" + channels.get(to));
                Slot slot = context.forHead(prefix + pair, band);
                if (slot.wanted()) {
                    edges.add(new Edge(from, to, slot));
                }
            }
        }
        return edges;
    }

    @Override
    public void beginEvent() {
        for (BandGraph graph : graphs) {
            graph.covariance.restart();
        }
    }

    @Override
    public void measure(Window window) {
        noteChannels(window);
        for (BandGraph graph : graphs) {
            graph.covariance.add(window.band(graph.band), window.rows());
            double[][] weights = learner.learn(graph.covariance);
            for (Edge edge : graph.edges) {
                int from = rowOfChannel[edge.from()];
                int to = rowOfChannel[edge.to()];
                edge.slot().set(from < 0 || to < 0 ? 0 : (float) weights[from][to]);
            }
            for (int row = 0; row < window.rows(); row++) {
                graph.strength.set(window.channel(row), strength(weights, row, window.rows()));
            }
        }
    }

    /** Covariances of different channels cannot be pooled, and an average reference changes with them too. */
    private void noteChannels(Window window) {
        Arrays.fill(rowOfChannel, -1);
        long channels = 0;
        for (int row = 0; row < window.rows(); row++) {
            rowOfChannel[window.channel(row)] = row;
            channels |= 1L << window.channel(row);
        }
        if (channels != channelsLastTime) {
            beginEvent();
        }
        channelsLastTime = channels;
    }

    private static float strength(double[][] weights, int row, int rows) {
        double sum = 0;
        for (int other = 0; other < rows; other++) {
            sum += other == row ? 0 : weights[row][other];
        }
        return (float) sum;
    }
}
