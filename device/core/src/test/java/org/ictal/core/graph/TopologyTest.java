package org.ictal.core.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.ictal.core.Fixtures;
import org.junit.jupiter.api.Test;

class TopologyTest {
    private static final int METRICS = 10;

    @Test
    void everyMetricMatchesNetworkxFromOneToSixtyFourNodes() {
        List<List<String>> graphs = Fixtures.reference("topology.txt");
        Topology topology = new Topology();
        assertThat(graphs).hasSize(32);
        for (List<String> row : graphs) {
            long[] edges = row.stream()
                    .skip(METRICS)
                    .mapToLong(bits -> Long.parseUnsignedLong(bits.substring(2), 16))
                    .toArray();

            topology.measure(edges, edges.length);

            assertThat(new float[] {
                        topology.density(),
                        Topology.localEfficiency(edges, edges.length),
                        topology.components(),
                        topology.largestComponent(),
                        topology.meanNeighbours(),
                        topology.selfLoops(),
                        topology.pathLength(),
                        topology.meanEccentricity(),
                        topology.radius(),
                        topology.diameter()
                    })
                    .as("%s", row)
                    .containsExactly(Fixtures.floats(row.subList(0, METRICS)), within(1e-4f));
        }
    }
}
