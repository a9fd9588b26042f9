package org.ictal.core.graph;

import org.ictal.core.Arena;

/**
 * Eigenvalues of a small symmetric tridiagonal matrix, and the first element of each eigenvector, which
 * is all that Gauss quadrature needs (Golub and Welsch). Implicit QR steps with Wilkinson's shift.
 */
final class Tridiagonal {
    /** Two or three sweeps an eigenvalue are usual. The limit only makes the time bounded. */
    private static final int MOST_SWEEPS_EACH = 30;

    private static final double NEGLIGIBLE = 1e-12;

    private final double[] diagonal;
    /** Element i joins rows i and i + 1. */
    private final double[] coupling;

    private final double[] firstElement;
    private int size;

    Tridiagonal(int mostRows, Arena arena) {
        diagonal = arena.doubles(mostRows);
        coupling = arena.doubles(mostRows);
        firstElement = arena.doubles(mostRows);
    }

    void clear() {
        size = 0;
    }

    void append(double onDiagonal, double toNextRow) {
        diagonal[size] = onDiagonal;
        coupling[size] = toNextRow;
        firstElement[size] = size == 0 ? 1 : 0;
        size++;
    }

    int size() {
        return size;
    }

    double eigenvalue(int index) {
        return diagonal[index];
    }

    /** The weights sum to one. */
    double weight(int index) {
        return firstElement[index] * firstElement[index];
    }

    void diagonalise() {
        int last = size - 1;
        int sweepsLeft = MOST_SWEEPS_EACH * size;
        while (last > 0 && sweepsLeft > 0) {
            int first = last;
            while (first > 0 && !isSplitAfter(first - 1)) {
                first--;
            }
            if (first == last) {
                last--;
            } else {
                sweep(first, last);
                sweepsLeft--;
            }
        }
    }

    private boolean isSplitAfter(int row) {
        return Math.abs(coupling[row]) <= NEGLIGIBLE * (Math.abs(diagonal[row]) + Math.abs(diagonal[row + 1]));
    }

    /** The first rotation makes a bulge below the band, and the others chase it off the end. */
    private void sweep(int first, int last) {
        double x = diagonal[first] - shift(last);
        double bulge = coupling[first];
        for (int row = first; row < last; row++) {
            double length = Math.sqrt(x * x + bulge * bulge);
            double cos = length == 0 ? 1 : x / length;
            double sin = length == 0 ? 0 : bulge / length;
            if (row > first) {
                coupling[row - 1] = length;
            }
            rotate(row, cos, sin);
            x = coupling[row];
            if (row + 1 < last) {
                bulge = sin * coupling[row + 1];
                coupling[row + 1] *= cos;
            }
        }
    }

    /** The eigenvalue of the last two rows that is nearer the last diagonal element. */
    private double shift(int last) {
        double halfGap = (diagonal[last - 1] - diagonal[last]) / 2;
        double square = coupling[last - 1] * coupling[last - 1];
        return diagonal[last] - square / (halfGap + Math.copySign(Math.sqrt(halfGap * halfGap + square), halfGap));
    }

    private void rotate(int row, double cos, double sin) {
        double upper = diagonal[row];
        double lower = diagonal[row + 1];
        double between = coupling[row];
        diagonal[row] = cos * cos * upper + 2 * cos * sin * between + sin * sin * lower;
        diagonal[row + 1] = upper + lower - diagonal[row];
        coupling[row] = cos * sin * (lower - upper) + (cos * cos - sin * sin) * between;
        double element = firstElement[row];
        firstElement[row] = cos * element + sin * firstElement[row + 1];
        firstElement[row + 1] = cos * firstElement[row + 1] - sin * element;
    }
}
