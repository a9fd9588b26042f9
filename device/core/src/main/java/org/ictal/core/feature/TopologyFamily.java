package org.ictal.core.feature;

import java.util.ArrayList;
import java.util.List;
import org.ictal.core.graph.ChannelGraph;
import org.ictal.core.graph.Magnitudes;
import org.ictal.core.graph.Topology;
import org.ictal.core.signal.FrontEndSettings;
import org.ictal.core.signal.Window;

/**
 * The eleven topology metrics of the channel graph at every level of the hierarchy: the wide signal
 * (level 0), each band whole and in K parts (level 1, eq. 8), and each band thinned (level 2).
 *
 * <p>A fixed kappa would make every metric a measure of amplifier gain. Here it is a multiple of the
 * graph's mean weight, so ten metrics describe shape and the mean weight alone carries size.
 */
final class TopologyFamily implements FeatureFamily {
    private static final int DEFAULT_PARTS = 2;
    private static final int MOST_PARTS = 8;
    private static final int MOST_FINE_LAGS = 7;
    private static final double MOST_KAPPA = 16;

    private final Source[] sources;
    private final int fineLags;
    private final float kappa;
    private final CoarseSignal coarse;
    private final Magnitudes magnitudes;
    private final ChannelGraph graph;
    private final Topology topology = new Topology();

    /** One graph's place in the hierarchy. A level-2 graph has no span of its own. */
    private record Source(int band, boolean isCoarse, int from, int samples, Metrics metrics) {}

    TopologyFamily(FamilyContext context) {
        int samples = context.frontEnd().windowSamples();
        int parts = context.wholeSetting("graph.parts", DEFAULT_PARTS, 1, MOST_PARTS);
        fineLags = context.wholeSetting("graph.fine-lags", 1, 1, MOST_FINE_LAGS);
        kappa = (float) context.setting("graph.kappa", 1, 0, MOST_KAPPA);
        coarse = new CoarseSignal(context);
        magnitudes = new Magnitudes(context.channels(), samples, context.arena());
        graph = new ChannelGraph(context.channels(), samples, context.arena());

        List<Source> all = new ArrayList<>();
        int wide = FrontEndSettings.WIDE;
        all.add(new Source(wide, false, 0, samples, new Metrics(context, "level0", wide)));
        for (int band = wide + 1; band < context.frontEnd().bands().size(); band++) {
            String label = context.bandLabel(band);
            all.add(new Source(band, false, 0, samples, new Metrics(context, "level1." + label, band)));
            for (int part = 0; parts > 1 && part < parts; part++) {
                Metrics metrics = new Metrics(context, "level1." + label + ".part" + (part + 1), band);
                all.add(new Source(band, false, part * (samples / parts), samples / parts, metrics));
            }
            all.add(new Source(band, true, 0, 0, new Metrics(context, "level2." + label, band)));
        }
        sources = all.stream().filter(source -> source.metrics().anyWanted).toArray(Source[]::new);
    }

    @Override
    public void measure(Window window) {
        for (Source source : sources) {
            if (source.isCoarse()) {
                coarse.load(window, source.band(), magnitudes);
                graph.learn(magnitudes, coarse.lags());
            } else {
                magnitudes.load(window.band(source.band()), window.rows(), source.from(), source.samples());
                graph.learn(magnitudes, fineLags);
            }
            report(source.metrics(), window.rows());
        }
    }

    private void report(Metrics metrics, int nodes) {
        float meanWeight = graph.meanWeight();
        metrics.meanWeight.set(Logarithm.of(meanWeight));
        long[] edges = graph.edgesAbove(kappa * meanWeight);
        if (metrics.localEfficiency.wanted()) {
            metrics.localEfficiency.set(Topology.localEfficiency(edges, nodes));
        }
        topology.measure(edges, nodes);
        metrics.density.set(topology.density());
        metrics.components.set(topology.components());
        metrics.largestComponent.set(topology.largestComponent());
        metrics.meanNeighbours.set(topology.meanNeighbours());
        metrics.selfLoops.set(topology.selfLoops());
        metrics.pathLength.set(topology.pathLength());
        metrics.meanEccentricity.set(topology.meanEccentricity());
        metrics.radius.set(topology.radius());
        metrics.diameter.set(topology.diameter());
    }

    private static final class Metrics {
        final Slot density;
        final Slot localEfficiency;
        final Slot components;
        final Slot largestComponent;
        final Slot meanNeighbours;
        final Slot meanWeight;
        final Slot selfLoops;
        final Slot pathLength;
        final Slot meanEccentricity;
        final Slot radius;
        final Slot diameter;
        final boolean anyWanted;

        Metrics(FamilyContext context, String graph, int band) {
            String prefix = "topology." + graph + ".";
            int before = context.declared();
            density = context.forHead(prefix + "density", band);
            localEfficiency = context.forHead(prefix + "local-efficiency", band);
            components = context.forHead(prefix + "components", band);
            largestComponent = context.forHead(prefix + "largest-component", band);
            meanNeighbours = context.forHead(prefix + "mean-neighbours", band);
            meanWeight = context.forHead(prefix + "mean-weight", band);
            selfLoops = context.forHead(prefix + "self-loops", band);
            pathLength = context.forHead(prefix + "path-length", band);
            meanEccentricity = context.forHead(prefix + "mean-eccentricity", band);
            radius = context.forHead(prefix + "radius", band);
            diameter = context.forHead(prefix + "diameter", band);
            anyWanted = context.declared() > before;
        }
    }
}
