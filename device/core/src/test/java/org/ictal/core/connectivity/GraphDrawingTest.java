package org.ictal.core.connectivity;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ictal.core.Arena;
import org.ictal.core.connectivity.WeightedGraph.Kind;
import org.ictal.core.signal.Scalp;
import org.junit.jupiter.api.Test;

class GraphDrawingTest {
    private static final int SIDE = 9;

    private final WeightedGraph graph = new WeightedGraph(3, Arena.unlimited());
    private final GraphDrawing drawing =
            new GraphDrawing(Scalp.of(List.of("T7", "T8", "Fpz")), SIDE, Arena.unlimited());

    @Test
    void anEdgeFromEarToEarInksTheMiddleRowAndAWeakOneNothing() {
        graph.reset(Kind.UNDIRECTED, 0b111, 0.5f);
        graph.set(0, 1, -0.75f);
        graph.set(0, 2, 0.5f);

        float[] ink = drawing.draw(graph);

        assertThat(Arrays.copyOfRange(ink, 4 * SIDE + 1, 5 * SIDE - 1))
                .containsExactly(new float[] {0.75f, 0.75f, 0.75f, 0.75f, 0.75f, 0.75f, 0.75f}, within(0.05f));
        assertThat(sum(ink, 0, ink.length)).isCloseTo(0.75 * (SIDE - 1), within(1e-4));
    }

    @Test
    void anArrowToTheForeheadIsHeaviestAtTheTop() {
        graph.reset(Kind.DIRECTED, 0b111, 0);
        graph.set(0, 2, 1);

        float[] ink = drawing.draw(graph);

        assertThat(sum(ink, SIDE, 2 * SIDE)).isCloseTo(3 * sum(ink, 3 * SIDE, 4 * SIDE), within(0.1));
        assertThat(sum(ink, 5 * SIDE, ink.length)).isCloseTo(0, within(1e-4));
    }

    private static double sum(float[] ink, int from, int end) {
        return IntStream.range(from, end).mapToDouble(pixel -> ink[pixel]).sum();
    }
}
