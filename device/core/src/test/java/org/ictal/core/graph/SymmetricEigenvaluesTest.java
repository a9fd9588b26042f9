package org.ictal.core.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.RandomMatrices_DDRM;
import org.ictal.core.Arena;

class SymmetricEigenvaluesTest {
    /** The values are few, so that repeated ones and zeros are common. */
    @Property(seed = "1")
    void findsTheValuesThatAMatrixWasMadeFrom(@ForAll @IntRange(min = 1, max = 24) int size, @ForAll long seed) {
        Random random = new Random(seed);
        double[] expected = random.ints(size, -2, 4).sorted().asDoubleStream().toArray();
        DMatrixRMaj made = RandomMatrices_DDRM.symmetricWithEigenvalues(size, random, expected);
        double[][] matrix = new double[size][];
        Arrays.setAll(matrix, row -> Arrays.copyOfRange(made.data, row * size, (row + 1) * size));
        double[] found = new double[size];

        new SymmetricEigenvalues(size, Arena.unlimited()).find(matrix, size, found);

        Arrays.sort(found);
        assertThat(found).containsExactly(expected, within(1e-9));
    }
}
