package org.ictal.core.learned;

import java.util.Arrays;
import org.ictal.core.Arena;

/**
 * The graph on which a signal is smoothest. With z the squared distances between channels, w the weights and d the
 * degrees, it minimises over w of zero or more
 *
 * <pre>sum over pairs of (z w + w^2 / 2) + sum over nodes of penalty(d)</pre>
 *
 * At the optimum w(i,j) = max(0, u(i) + u(j) - z(i,j)), where u = -penalty'(d). So there are n unknowns and not n^2,
 * and each is solved for exactly in turn, which is coordinate ascent on the dual.
 *
 * <p>Each penalty has one parameter, the <em>reach</em> r, and more reach gives more edges. No fixed value suits every
 * signal, so it is found by bisection as the most that leaves no more than the wanted number of edges.
 */
final class SmoothGraph {
    /** Distances are scaled to a mean of one, so these bracket every reach of use. */
    private static final double LEAST_REACH = 1e-3;

    private static final double MOST_REACH = 1e2;
    private static final int BISECTIONS = 12;
    private static final int MOST_SWEEPS = 200;
    private static final double TOLERANCE = 1e-5;

    enum Penalty {
        /** d^2 / 4 - r d: with the weights' own term, the Laplacian's squared norm at a fixed trace. */
        SQUARED_DEGREE,
        /** -r^2 ln d, which leaves no node alone. */
        LOG_DEGREE
    }

    private final Penalty penalty;
    private final double neighbours;
    private final double[][] distances;
    private final double[][] weights;
    private final double[] potentials;
    private int nodes;

    /** {@code neighbours} is the mean number that a node is to have. */
    SmoothGraph(Penalty penalty, int mostNodes, double neighbours, Arena arena) {
        this.penalty = penalty;
        this.neighbours = neighbours;
        distances = arena.doubles(mostNodes, mostNodes);
        weights = arena.doubles(mostNodes, mostNodes);
        potentials = arena.doubles(mostNodes);
    }

    /** The weights, scaled to a mean degree of one, in a reused array. Identical channels give no edges. */
    double[][] learn(double[][] covariance, int nodes) {
        this.nodes = nodes;
        for (double[] row : weights) {
            Arrays.fill(row, 0);
        }
        if (findDistances(covariance)) {
            Arrays.fill(potentials, 0);
            solve(widestReach());
            findWeights();
        }
        return weights;
    }

    private boolean findDistances(double[][] covariance) {
        double sum = 0;
        for (int i = 0; i < nodes; i++) {
            for (int j = 0; j < nodes; j++) {
                distances[i][j] = Math.max(0, covariance[i][i] + covariance[j][j] - 2 * covariance[i][j]);
                sum += distances[i][j];
            }
        }
        scale(distances, nodes * (nodes - 1) / sum);
        return sum > 0;
    }

    private double widestReach() {
        // A complete graph would have no widest reach, and its weights would all tend to the same.
        int pairs = nodes * (nodes - 1) / 2;
        long mostEdges = Math.max(1, Math.min(pairs - 1, Math.round(neighbours * nodes / 2)));
        double low = LEAST_REACH;
        double high = MOST_REACH;
        for (int step = 0; step < BISECTIONS; step++) {
            double middle = Math.sqrt(low * high);
            solve(middle);
            if (edges() <= mostEdges) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return low;
    }

    private void solve(double reach) {
        double largestMove = Double.POSITIVE_INFINITY;
        for (int sweep = 0; sweep < MOST_SWEEPS && largestMove > TOLERANCE * reach; sweep++) {
            largestMove = 0;
            for (int node = 0; node < nodes; node++) {
                double before = potentials[node];
                potentials[node] = settle(node, reach);
                largestMove = Math.max(largestMove, Math.abs(potentials[node] - before));
            }
        }
    }

    /**
     * The potential at which a node's edges add up to the degree that the penalty asks for. Any guess at which edges
     * are present gives a potential that is too high or right, so after the first guess edges only drop out.
     */
    private double settle(int node, double reach) {
        double[] distance = distances[node];
        double potential = potentials[node];
        int edgesBefore = -1;
        for (int guess = 0; guess <= nodes; guess++) {
            int edges = 0;
            double slack = 0;
            double mostSlack = Double.NEGATIVE_INFINITY;
            for (int other = 0; other < nodes; other++) {
                if (other != node) {
                    double each = potentials[other] - distance[other];
                    mostSlack = each > mostSlack ? each : mostSlack;
                    if (potential + each > 0) {
                        edges++;
                        slack += each;
                    }
                }
            }
            if (edges == edgesBefore) {
                break;
            }
            edgesBefore = edges;
            boolean mustJoin = edges == 0 && penalty == Penalty.LOG_DEGREE;
            potential = mustJoin ? balance(1, mostSlack, reach) : balance(edges, slack, reach);
        }
        return potential;
    }

    /** Solves edges u + slack = d(u), where d is 2 (r - u) or r^2 / u. */
    private double balance(int edges, double slack, double reach) {
        if (penalty == Penalty.SQUARED_DEGREE) {
            return (2 * reach - slack) / (edges + 2);
        }
        return (Math.sqrt(slack * slack + 4 * edges * reach * reach) - slack) / (2 * edges);
    }

    private double weight(int i, int j) {
        return Math.max(0, potentials[i] + potentials[j] - distances[i][j]);
    }

    private int edges() {
        int count = 0;
        for (int i = 1; i < nodes; i++) {
            for (int j = 0; j < i; j++) {
                count += weight(i, j) > 0 ? 1 : 0;
            }
        }
        return count;
    }

    private void findWeights() {
        double degrees = 0;
        for (int i = 1; i < nodes; i++) {
            for (int j = 0; j < i; j++) {
                weights[i][j] = weight(i, j);
                weights[j][i] = weights[i][j];
                degrees += 2 * weights[i][j];
            }
        }
        scale(weights, degrees > 0 ? nodes / degrees : 0);
    }

    private void scale(double[][] matrix, double factor) {
        for (int i = 0; i < nodes; i++) {
            for (int j = 0; j < nodes; j++) {
                matrix[i][j] *= factor;
            }
        }
    }
}
