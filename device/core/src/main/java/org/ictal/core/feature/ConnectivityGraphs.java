package org.ictal.core.feature;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.ictal.core.IctalException;
import org.ictal.core.connectivity.Connectivity;
import org.ictal.core.connectivity.ConnectivitySettings;
import org.ictal.core.connectivity.Connectome;
import org.ictal.core.connectivity.WeightedGraph;
import org.ictal.core.signal.FrontEndSettings;
import org.ictal.core.signal.Window;

/** What the connectivity families share: a graph for each chosen measure and band, handed to one way of reading it. */
final class ConnectivityGraphs implements FeatureFamily {
    /** One graph, while its measures are being declared. */
    record Place(FamilyContext context, String prefix, Connectivity measure, int signal) {
        Slot forHead(String name) {
            return context.forHead(prefix + name, signal);
        }

        Slot forChannels(String name) {
            return context.forChannels(prefix + name, signal);
        }

        /** A channel's value under a measure of one channel. Power spans decades, so its logarithm is taken. */
        float value(WeightedGraph graph, int channel) {
            float value = graph.weight(channel, channel);
            return measure == Connectivity.POWER && graph.isPresent(channel) ? Logarithm.of(value) : value;
        }
    }

    /** Declares a graph's measures, and returns what fills them. */
    @FunctionalInterface
    interface Reader {
        Consumer<WeightedGraph> declare(Place place);
    }

    private record Job(Connectome.Estimator estimator, Consumer<WeightedGraph> report) {}

    private final Connectome connectome;
    private final Job[] jobs;

    /** Graphs go band by band. A single channel has only the measures of one channel. */
    ConnectivityGraphs(FamilyContext context, String family, Reader reader) {
        FrontEndSettings frontEnd = context.frontEnd();
        connectome = new Connectome(frontEnd, ConnectivitySettings.read(frontEnd, context::setting), context.arena());
        List<Connectivity> measures = Arrays.stream(Connectivity.values())
                .filter(measure -> context.wholeSetting(measure.useKey(), 1, 0, 1) == 1)
                .filter(measure -> context.channels() > 1 || measure.isOfOneChannel())
                .toList();
        if (measures.stream().allMatch(measure -> measure.bands(frontEnd).isEmpty())) {
            throw new IctalException("none of connectivity.measures applies: most need two or more channels, and"
                    + " some need bands-hz. Choose others, or use other recordings.");
        }
        List<Job> wanted = new ArrayList<>();
        for (int band = 0; band < frontEnd.bands().size(); band++) {
            for (Connectivity measure : measures) {
                if (measure.bands(frontEnd).contains(band)) {
                    String prefix = family + "." + measure.label() + "." + context.bandLabel(band) + ".";
                    int before = context.declared();
                    Consumer<WeightedGraph> report =
                            reader.declare(new Place(context, prefix, measure, measure.signal(band, frontEnd)));
                    if (context.declared() > before) {
                        wanted.add(new Job(connectome.add(measure, band), report));
                    }
                }
            }
        }
        jobs = wanted.toArray(Job[]::new);
    }

    @Override
    public void measure(Window window) {
        connectome.begin();
        for (Job job : jobs) {
            job.report().accept(job.estimator().of(window));
        }
    }
}
