package org.ictal.core.signal;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * An input's channels as a graph: electrodes are nodes, and a channel is an edge that gives the
 * voltage between two of them. A referential channel leads to the node {@link #COMMON}. The voltage
 * between any two connected electrodes is the signed sum along a path.
 */
final class Derivations {
    static final String COMMON = "";

    /** Input channel {@code source}, added ({@code sign} +1) or subtracted (-1). */
    record Term(int source, int sign) {}

    private record Edge(String to, Term term) {}

    private final Map<String, List<Edge>> edges = new HashMap<>();

    Derivations(List<String> labels) {
        for (int source = 0; source < labels.size(); source++) {
            List<String> electrodes = Electrodes.of(labels.get(source));
            if (!electrodes.isEmpty()) {
                String plus = electrodes.get(0);
                String minus = electrodes.size() == 2 ? electrodes.get(1) : COMMON;
                link(plus, new Edge(minus, new Term(source, 1)));
                link(minus, new Edge(plus, new Term(source, -1)));
            }
        }
    }

    private void link(String from, Edge edge) {
        edges.computeIfAbsent(from, unused -> new ArrayList<>()).add(edge);
    }

    /** The fewest channels that sum to {@code plus - minus}, in order from {@code plus}. */
    Optional<List<Term>> between(String plus, String minus) {
        if (!edges.containsKey(plus)) {
            return Optional.empty();
        }
        Map<String, List<Term>> paths = new HashMap<>(Map.of(plus, List.of()));
        Deque<String> frontier = new ArrayDeque<>(List.of(plus));
        while (!frontier.isEmpty()) {
            String node = frontier.remove();
            for (Edge edge : edges.getOrDefault(node, List.of())) {
                if (!paths.containsKey(edge.to())) {
                    List<Term> path = new ArrayList<>(paths.getOrDefault(node, List.of()));
                    path.add(edge.term());
                    paths.put(edge.to(), path);
                    frontier.add(edge.to());
                }
            }
        }
        return Optional.ofNullable(paths.get(minus));
    }

    /** The input channels that have {@code electrode} at either end. */
    List<Integer> touching(String electrode) {
        return edges.getOrDefault(electrode, List.of()).stream()
                .map(edge -> edge.term().source())
                .toList();
    }

    /** The electrodes that some channel joins to {@code electrode}. */
    List<String> neighbours(String electrode) {
        return edges.getOrDefault(electrode, List.of()).stream().map(Edge::to).toList();
    }
}
