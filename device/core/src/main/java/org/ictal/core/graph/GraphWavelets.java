package org.ictal.core.graph;

import java.util.Arrays;
import org.ictal.core.Arena;

/**
 * Spectral graph wavelets g(s L) x (Hammond, Vandergheynst and Gribonval, 2011) with the kernel
 * g(u) = u exp(1 - u), by Chebyshev polynomials. Scale n passes graph frequencies near the eigenvalue
 * bound over 2^(n+1), so scale 0 is the finest. All scales share one recurrence.
 */
public final class GraphWavelets {
    /** The terms of exp(-s u) on [0, 1] fall as exp(-k^2 / s); this keeps the error under 1e-3. */
    private static final double ORDER_PER_ROOT_SCALE = 3.5;

    private static final int LEAST_ORDER = 3;

    private final double[][] series;
    private final double[][] coefficients;
    private final double[] previous;
    private final double[] current;
    private final double[] product;
    private int vertices;

    public GraphWavelets(int mostVertices, int scales, Arena arena) {
        int terms = LEAST_ORDER + (int) Math.ceil(ORDER_PER_ROOT_SCALE * Math.sqrt(1 << scales));
        series = arena.doubles(scales, terms);
        for (int scale = 0; scale < scales; scale++) {
            expand(2 << scale, series[scale]);
        }
        coefficients = arena.doubles(scales, mostVertices);
        previous = arena.doubles(mostVertices);
        current = arena.doubles(mostVertices);
        product = arena.doubles(mostVertices);
    }

    /** Interpolates g(stretch u), for u from 0 to 1, at the Chebyshev nodes. */
    private static void expand(double stretch, double[] terms) {
        for (int node = 0; node < terms.length; node++) {
            double angle = Math.PI * (node + 0.5) / terms.length;
            double u = stretch * (StrictMath.cos(angle) + 1) / 2;
            double kernel = u * StrictMath.exp(1 - u);
            for (int k = 0; k < terms.length; k++) {
                terms[k] += (k == 0 ? 1 : 2) * kernel * StrictMath.cos(k * angle) / terms.length;
            }
        }
    }

    public void transform(SpaceTimeLaplacian laplacian, double[] signal) {
        vertices = laplacian.vertices();
        for (double[] each : coefficients) {
            Arrays.fill(each, 0);
        }
        if (laplacian.eigenvalueBound() <= 0) {
            return;
        }
        double toUnitRange = 2 / laplacian.eigenvalueBound();
        System.arraycopy(signal, 0, current, 0, vertices);
        Arrays.fill(previous, 0);
        accumulate(0);
        for (int k = 1; k < series[0].length; k++) {
            laplacian.multiply(current, product);
            double factor = k == 1 ? 1 : 2;
            for (int v = 0; v < vertices; v++) {
                double next = factor * (toUnitRange * product[v] - current[v]) - previous[v];
                previous[v] = current[v];
                current[v] = next;
            }
            accumulate(k);
        }
    }

    private void accumulate(int k) {
        for (int scale = 0; scale < series.length; scale++) {
            double term = series[scale][k];
            double[] sum = coefficients[scale];
            for (int v = 0; v < vertices; v++) {
                sum[v] += term * current[v];
            }
        }
    }

    double coefficient(int scale, int vertex) {
        return coefficients[scale][vertex];
    }

    /** The largest magnitude among a scale's coefficients. */
    public double peak(int scale) {
        double peak = 0;
        for (int v = 0; v < vertices; v++) {
            peak = Math.max(peak, Math.abs(coefficients[scale][v]));
        }
        return peak;
    }
}
