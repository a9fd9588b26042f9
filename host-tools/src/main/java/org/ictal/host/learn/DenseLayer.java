package org.ictal.host.learn;

import java.util.SplittableRandom;
import org.ejml.data.FMatrixRMaj;
import org.ejml.dense.row.CommonOps_FDRM;

/** out = in W + b for a batch with one example a row, and its gradients. */
final class DenseLayer {
    final FMatrixRMaj weights;
    final FMatrixRMaj biases;
    final FMatrixRMaj weightGradient;
    final FMatrixRMaj biasGradient;

    DenseLayer(int inputs, int outputs) {
        weights = new FMatrixRMaj(inputs, outputs);
        biases = new FMatrixRMaj(1, outputs);
        weightGradient = weights.createLike();
        biasGradient = biases.createLike();
    }

    int inputs() {
        return weights.numRows;
    }

    int outputs() {
        return weights.numCols;
    }

    /** Glorot's uniform range. */
    void randomise(SplittableRandom random) {
        double limit = Math.sqrt(6.0 / (inputs() + outputs()));
        for (int i = 0; i < weights.getNumElements(); i++) {
            weights.set(i, (float) random.nextDouble(-limit, limit));
        }
    }

    FMatrixRMaj forward(FMatrixRMaj in) {
        FMatrixRMaj out = new FMatrixRMaj(in.numRows, outputs());
        for (int row = 0; row < in.numRows; row++) {
            System.arraycopy(biases.data, 0, out.data, row * outputs(), outputs());
        }
        CommonOps_FDRM.multAdd(in, weights, out);
        return out;
    }

    void findGradients(FMatrixRMaj in, FMatrixRMaj outGradient) {
        CommonOps_FDRM.multTransA(in, outGradient, weightGradient);
        CommonOps_FDRM.sumCols(outGradient, biasGradient);
    }

    FMatrixRMaj inputGradient(FMatrixRMaj outGradient) {
        FMatrixRMaj inGradient = new FMatrixRMaj(outGradient.numRows, inputs());
        CommonOps_FDRM.multTransB(outGradient, weights, inGradient);
        return inGradient;
    }
}
