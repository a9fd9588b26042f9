package org.ictal.core.graph;

import org.ictal.core.Arena;

/**
 * How a signal's energy is spread over graph frequencies (eq. 12), without an eigendecomposition.
 *
 * <p>m Lanczos steps from the signal give the m-point Gauss quadrature of that spread: m frequencies,
 * each with an energy. The first 2m moments are exact, the energy below any frequency errs by at most
 * that of the points beside it, and the outermost points approach the extreme eigenvalues from inside.
 * The constant part of the signal is set aside first, since its eigenvalue is 0 for every graph.
 */
public final class GraphSpectrum {
    /** Of the largest eigenvalue: a residual this small means the steps so far are exact. */
    private static final double EXHAUSTED = 1e-9;

    private final double[] previous;
    private final double[] current;
    private final double[] product;
    private final Tridiagonal tridiagonal;
    private final int steps;
    private double constantEnergy;
    private double varyingEnergy;

    public GraphSpectrum(int mostVertices, int steps, Arena arena) {
        this.steps = steps;
        previous = arena.doubles(mostVertices);
        current = arena.doubles(mostVertices);
        product = arena.doubles(mostVertices);
        tridiagonal = new Tridiagonal(steps, arena);
    }

    public void analyse(SpaceTimeLaplacian laplacian, double[] signal) {
        int vertices = laplacian.vertices();
        System.arraycopy(signal, 0, product, 0, vertices);
        double mean = removeMean(product, vertices);
        constantEnergy = vertices * mean * mean;
        varyingEnergy = laplacian.dot(product, product);
        tridiagonal.clear();
        double norm = Math.sqrt(varyingEnergy);
        double coupling = 0;
        boolean more = norm > 0;
        while (more) {
            double scale = 1 / norm;
            for (int v = 0; v < vertices; v++) {
                previous[v] = current[v];
                current[v] = scale * product[v];
            }
            laplacian.multiply(current, product);
            double diagonal = laplacian.dot(current, product);
            for (int v = 0; v < vertices; v++) {
                product[v] -= diagonal * current[v] + coupling * previous[v];
            }
            removeMean(product, vertices); // Rounding would bring the eigenvalue 0 back.
            norm = Math.sqrt(laplacian.dot(product, product));
            coupling = norm;
            tridiagonal.append(diagonal, coupling);
            more = tridiagonal.size() < steps && norm > EXHAUSTED * laplacian.eigenvalueBound();
        }
        tridiagonal.diagonalise();
    }

    private static double removeMean(double[] x, int length) {
        double sum = 0;
        for (int v = 0; v < length; v++) {
            sum += x[v];
        }
        double mean = sum / length;
        for (int v = 0; v < length; v++) {
            x[v] -= mean;
        }
        return mean;
    }

    /** The energy at graph frequencies from {@code low} up to, but not including, {@code high}. */
    public double energyBetween(double low, double high) {
        double energy = low <= 0 && high > 0 ? constantEnergy : 0;
        for (int point = 0; point < tridiagonal.size(); point++) {
            double frequency = frequency(point);
            if (frequency >= low && frequency < high) {
                energy += varyingEnergy * tridiagonal.weight(point);
            }
        }
        return energy;
    }

    /** An upper bound on the smallest eigenvalue other than the constant signal's. */
    public double lowestFrequency() {
        double lowest = highestFrequency();
        for (int point = 0; point < tridiagonal.size(); point++) {
            lowest = Math.min(lowest, frequency(point));
        }
        return lowest;
    }

    /** A lower bound on the largest eigenvalue. */
    public double highestFrequency() {
        double highest = 0;
        for (int point = 0; point < tridiagonal.size(); point++) {
            highest = Math.max(highest, frequency(point));
        }
        return highest;
    }

    private double frequency(int point) {
        return Math.max(0, tridiagonal.eigenvalue(point));
    }
}
