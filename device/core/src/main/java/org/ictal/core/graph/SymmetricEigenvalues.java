package org.ictal.core.graph;

import org.ictal.core.Arena;

/** Every eigenvalue of a small symmetric matrix: Householder's reflections make it tridiagonal, then QR steps. */
public final class SymmetricEigenvalues {
    private final Tridiagonal tridiagonal;
    private final double[] mirror;
    private final double[] image;

    public SymmetricEigenvalues(int mostRows, Arena arena) {
        tridiagonal = new Tridiagonal(mostRows, arena);
        mirror = arena.doubles(mostRows);
        image = arena.doubles(mostRows);
    }

    /** Of the first {@code size} rows and columns, which are spoilt. They come in no particular order. */
    public void find(double[][] matrix, int size, double[] eigenvalues) {
        tridiagonal.clear();
        for (int row = 0; row < size; row++) {
            tridiagonal.append(matrix[row][row], row + 1 < size ? reflect(matrix, row, size) : 0);
        }
        tridiagonal.diagonalise();
        for (int i = 0; i < size; i++) {
            eigenvalues[i] = tridiagonal.eigenvalue(i);
        }
    }

    /** Gathers what lies right of a row's diagonal into one element, which is returned. */
    private double reflect(double[][] matrix, int row, int size) {
        int next = row + 1;
        double squares = 0;
        for (int i = next; i < size; i++) {
            mirror[i] = matrix[row][i];
            squares += mirror[i] * mirror[i];
        }
        if (squares < Double.MIN_NORMAL) {
            return 0;
        }
        double gathered = -Math.copySign(Math.sqrt(squares), mirror[next]);
        double half = squares - gathered * mirror[next];
        mirror[next] -= gathered;

        // With v the mirror, h = v'v / 2, p = A v / h and w = p - (v'p / 2h) v, A becomes A - v w' - w v'.
        double along = 0;
        for (int i = next; i < size; i++) {
            double sum = 0;
            for (int j = next; j < size; j++) {
                sum += matrix[i][j] * mirror[j];
            }
            image[i] = sum / half;
            along += mirror[i] * image[i];
        }
        for (int i = next; i < size; i++) {
            image[i] -= along / (2 * half) * mirror[i];
        }
        for (int i = next; i < size; i++) {
            for (int j = next; j < size; j++) {
                matrix[i][j] -= mirror[i] * image[j] + image[i] * mirror[j];
            }
        }
        return gathered;
    }
}
