package org.ictal.host.export.graph;

import java.util.List;
import org.ictal.core.connectivity.WeightedGraph;
import org.ictal.core.signal.Scalp;

/** A mean graph's edges as GraphML. A node's id is its channel's whole label. */
final class GraphMl {
    private GraphMl() {}

    static String of(GraphAverage average) {
        WeightedGraph graph = average.mean();
        Xml xml = new Xml().open("graphml", "xmlns", "http://graphml.graphdrawing.org/xmlns");
        declare(xml, "graph", "string", "measure", "band");
        declare(xml, "graph", "long", "windows");
        declare(xml, "graph", "double", "threshold");
        declare(xml, "node", "double", "x", "y", "strength", "value");
        declare(xml, "edge", "double", "weight");
        xml.open("graph", "edgedefault", graph.kind().hasArrows() ? "directed" : "undirected");
        data(xml, "measure", average.name().measure());
        data(xml, "band", average.name().band());
        data(xml, "windows", average.windows());
        data(xml, "threshold", graph.threshold());
        List<Scalp.Site> sites = Scalp.of(average.channels()).sites();
        for (int channel = 0; channel < sites.size(); channel++) {
            if (graph.isPresent(channel)) {
                node(xml, sites.get(channel), graph, channel);
            }
        }
        for (int from = 0; from < sites.size(); from++) {
            for (int to = 0; to < sites.size(); to++) {
                if (graph.isEdge(from, to)) {
                    xml.open(
                            "edge",
                            "source",
                            sites.get(from).label(),
                            "target",
                            sites.get(to).label());
                    data(xml, "weight", graph.weight(from, to)).close();
                }
            }
        }
        return xml.finish();
    }

    private static void node(Xml xml, Scalp.Site site, WeightedGraph graph, int channel) {
        xml.open("node", "id", site.label());
        data(xml, "x", (float) site.x());
        data(xml, "y", (float) site.y());
        data(xml, "strength", graph.strength(channel));
        if (graph.kind() == WeightedGraph.Kind.CLIQUE) {
            data(xml, "value", graph.weight(channel, channel));
        }
        xml.close();
    }

    private static void declare(Xml xml, String owner, String type, String... names) {
        for (String name : names) {
            xml.open("key", "id", name, "for", owner, "attr.name", name, "attr.type", type)
                    .close();
        }
    }

    private static Xml data(Xml xml, String key, Object value) {
        return xml.open("data", "key", key).text(value).close();
    }
}
