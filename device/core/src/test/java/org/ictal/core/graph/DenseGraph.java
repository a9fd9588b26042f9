package org.ictal.core.graph;

import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/** The paper's equations written out plainly, with the whole tensor and matrix: the reference for the fast forms. */
public final class DenseGraph {
    private final int channels;
    private final int instants;
    private final int lags;
    private final double[][][][] tensor;
    private final double[] signal;
    private final DMatrixRMaj laplacian;
    private final EigenDecomposition_F64<DMatrixRMaj> eigen;

    public DenseGraph(float[][] x, int lags) {
        channels = x.length;
        instants = x[0].length;
        this.lags = lags;
        signal = new double[channels * instants];
        double[][] spatial = new double[channels][instants];
        double[][] temporal = new double[channels][instants];
        for (int i = 0; i < channels; i++) {
            for (int k = 0; k < instants; k++) {
                signal[i * instants + k] = x[i][k];
                spatial[i][k] = x[i][k];
                temporal[i][k] = x[i][k];
                for (int j = 0; j < channels; j++) {
                    spatial[i][k] -= (double) x[j][k] / channels; // Eq. 3
                }
                for (int m = 0; m < instants; m++) {
                    temporal[i][k] -= (double) x[i][m] / instants; // Eq. 5
                }
            }
        }
        tensor = new double[channels][channels][instants][lags + 1]; // Eq. 7
        laplacian = new DMatrixRMaj(signal.length, signal.length);
        for (int i = 0; i < channels; i++) {
            for (int j = 0; j < channels; j++) {
                for (int k = 0; k < instants; k++) {
                    tensor[i][j][k][0] = Math.abs(spatial[i][k] * spatial[j][k]); // Eq. 4
                    connect(i * instants + k, j * instants + k, tensor[i][j][k][0]);
                    for (int l = 1; l <= Math.min(lags, k); l++) {
                        tensor[i][j][k][l] = Math.abs(temporal[i][k - l] * temporal[j][k]); // Eq. 6
                        connect(i * instants + k - l, j * instants + k, tensor[i][j][k][l]);
                        connect(j * instants + k, i * instants + k - l, tensor[i][j][k][l]);
                    }
                }
            }
        }
        eigen = DecompositionFactory_DDRM.eig(signal.length, true, true);
        eigen.decompose(laplacian.copy());
    }

    /** One entry of W (eq. 2), as it enters D - W. */
    private void connect(int u, int v, double weight) {
        laplacian.add(u, v, -weight);
        laplacian.add(u, u, weight);
    }

    /** The bracket of eq. 11, made symmetric. */
    public double meanWeight(int i, int j) {
        double sum = 0;
        for (int k = 0; k < instants; k++) {
            for (int l = 0; l <= lags; l++) {
                sum += (tensor[i][j][k][l] + tensor[j][i][k][l]) / 2 / instants; // Eq. 10
            }
        }
        return sum / (lags + 1);
    }

    public double[] signal() {
        return signal;
    }

    DMatrixRMaj laplacian() {
        return laplacian;
    }

    public double[] sortedEigenvalues() {
        return IntStream.range(0, signal.length)
                .mapToDouble(this::eigenvalue)
                .sorted()
                .toArray();
    }

    double eigenvalue(int n) {
        return Math.max(0, eigen.getEigenvalue(n).real);
    }

    private double transform(int n) {
        double sum = 0;
        for (int v = 0; v < signal.length; v++) {
            sum += signal[v] * eigen.getEigenVector(n).get(v);
        }
        return sum;
    }

    /** Eq. 12. */
    public double energyBetween(double low, double high) {
        double energy = 0;
        for (int n = 0; n < signal.length; n++) {
            energy += eigenvalue(n) >= low && eigenvalue(n) < high ? transform(n) * transform(n) : 0;
        }
        return energy;
    }

    public double quadraticForm() {
        double sum = 0;
        for (int n = 0; n < signal.length; n++) {
            sum += eigenvalue(n) * transform(n) * transform(n);
        }
        return sum;
    }

    /** The wavelet coefficients at a scale counted from the finest. */
    public double[] wavelet(int scale) {
        double bound = 0;
        for (int v = 0; v < signal.length; v++) {
            bound = Math.max(bound, 2 * laplacian.get(v, v));
        }
        double[] coefficients = new double[signal.length];
        for (int n = 0; n < signal.length; n++) {
            double u = Math.pow(2, scale + 1) * eigenvalue(n) / bound;
            double filtered = u * Math.exp(1 - u) * transform(n);
            for (int v = 0; v < signal.length; v++) {
                coefficients[v] += filtered * eigen.getEigenVector(n).get(v);
            }
        }
        return coefficients;
    }
}
