package org.ictal.core.graph;

/**
 * Metrics of an undirected graph of up to 64 nodes, given as one {@code long} of neighbours a node.
 *
 * <p>Self-loops are counted and otherwise ignored. The graph may be in pieces, so path length is over
 * the pairs that are joined, eccentricity is within a node's own component, and the radius leaves out
 * isolated nodes. Each is 0 where there is nothing to measure.
 */
public final class Topology {
    private int nodes;
    private int degreeSum;
    private int selfLoops;
    private int components;
    private int largestComponent;
    private int joinedPairs;
    private int distanceSum;
    private int eccentricitySum;
    private int radius;
    private int diameter;

    /** Finds every metric but local efficiency, by a breadth-first search from each node. */
    public void measure(long[] edges, int nodes) {
        this.nodes = nodes;
        degreeSum = 0;
        selfLoops = 0;
        components = 0;
        largestComponent = 0;
        joinedPairs = 0;
        distanceSum = 0;
        eccentricitySum = 0;
        radius = 0;
        diameter = 0;
        for (int node = 0; node < nodes; node++) {
            degreeSum += Long.bitCount(edges[node] & ~(1L << node));
            selfLoops += (int) (edges[node] >>> node & 1);
            searchFrom(node, edges);
        }
    }

    private void searchFrom(int node, long[] edges) {
        long reached = 1L << node;
        int eccentricity = 0;
        long frontier = neighboursOf(reached, edges) & ~reached;
        while (frontier != 0) {
            eccentricity++;
            distanceSum += eccentricity * Long.bitCount(frontier);
            reached |= frontier;
            frontier = neighboursOf(frontier, edges) & ~reached;
        }
        joinedPairs += Long.bitCount(reached) - 1;
        eccentricitySum += eccentricity;
        diameter = Math.max(diameter, eccentricity);
        if (eccentricity > 0 && (radius == 0 || eccentricity < radius)) {
            radius = eccentricity;
        }
        if (Long.numberOfTrailingZeros(reached) == node) {
            components++;
            largestComponent = Math.max(largestComponent, Long.bitCount(reached));
        }
    }

    private static long neighboursOf(long set, long[] edges) {
        long neighbours = 0;
        for (long rest = set; rest != 0; rest &= rest - 1) {
            neighbours |= edges[Long.numberOfTrailingZeros(rest)];
        }
        return neighbours;
    }

    /** The mean, over nodes, of the efficiency of the graph that a node's neighbours form without it. */
    public static float localEfficiency(long[] edges, int nodes) {
        float sum = 0;
        for (int node = 0; node < nodes; node++) {
            sum += efficiency(edges[node] & ~(1L << node), edges);
        }
        return sum / nodes;
    }

    /** The mean of 1 / distance over ordered pairs of {@code members}, by paths that stay among them. */
    private static float efficiency(long members, long[] edges) {
        int count = Long.bitCount(members);
        if (count < 2) {
            return 0;
        }
        float sum = 0;
        for (long rest = members; rest != 0; rest &= rest - 1) {
            long frontier = Long.lowestOneBit(rest);
            long unreached = members & ~frontier;
            for (int distance = 1; frontier != 0 && unreached != 0; distance++) {
                frontier = neighboursOf(frontier, edges) & unreached;
                unreached &= ~frontier;
                sum += (float) Long.bitCount(frontier) / distance;
            }
        }
        return sum / (count * (count - 1));
    }

    public float density() {
        return nodes < 2 ? 0 : (float) degreeSum / (nodes * (nodes - 1));
    }

    public float meanNeighbours() {
        return (float) degreeSum / nodes;
    }

    public int selfLoops() {
        return selfLoops;
    }

    public int components() {
        return components;
    }

    public int largestComponent() {
        return largestComponent;
    }

    public float pathLength() {
        return joinedPairs == 0 ? 0 : (float) distanceSum / joinedPairs;
    }

    public float meanEccentricity() {
        return (float) eccentricitySum / nodes;
    }

    public int radius() {
        return radius;
    }

    public int diameter() {
        return diameter;
    }
}
