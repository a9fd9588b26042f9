package org.ictal.core.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class KernelTest {
    private static final double LEVEL = 1.0 / Distance.TOP_LEVEL;

    /** By scipy.spatial.distance: jensenshannon squared, chebyshev, euclidean and sqeuclidean. */
    @Test
    void distancesAreThoseOfSciPy() {
        int[] p = {2048, 1024, 1020, 4, 0};
        int[] q = {512, 3072, 0, 256, 256};

        assertThat(real(Distance.JENSEN_SHANNON, p, q)).isCloseTo(0.25308107, within(1e-7));
        assertThat(real(Distance.TOTAL_VARIATION, p, q)).isEqualTo(0.5);
        assertThat(real(Distance.EUCLIDEAN, p, q)).isCloseTo(0.67847554, within(2e-6));
        assertThat(real(Distance.GAUSSIAN, p, q)).isCloseTo(0.46032906, within(1e-7));
    }

    @Test
    void distributionsWithNothingInCommonAreLnTwoApart() {
        assertThat(real(Distance.JENSEN_SHANNON, new int[] {4096, 0}, new int[] {0, 4096}))
                .isCloseTo(Math.log(2), within(1e-7));
    }

    @Property(seed = "1", tries = 400)
    void theKernelIsTheExponentialOfTheDistance(
            @ForAll Distance distance, @ForAll @IntRange(min = -12, max = 12) int logGamma, @ForAll long seed) {
        Random random = new Random(seed);
        int[] p = random.ints(12, 0, Distance.TOP_LEVEL + 1).toArray();
        int[] q = random.ints(12, 0, Distance.TOP_LEVEL + 1).toArray();
        double gamma = Math.exp(logGamma / 2.0);
        Kernel kernel = Kernel.of(distance, gamma * distance.unit(LEVEL));

        assertThat((double) kernel.between(p, q) / Kernel.ONE)
                .isCloseTo(Math.exp(-gamma * real(distance, p, q)), within(3e-6));
        assertThat(kernel.between(p, q)).isEqualTo(kernel.between(q, p));
        assertThat(kernel.between(p, p)).isEqualTo(Kernel.ONE);
    }

    @Test
    void couplingRecoversProbabilitiesFromTheirOwnOdds() {
        float[] probabilities = new float[3];
        Coupling.couple(new double[] {Math.log(3.0 / 5), Math.log(2.0 / 5), Math.log(2.0 / 3)}, 3, probabilities);
        assertThat(probabilities).containsExactly(new float[] {0.5f, 0.3f, 0.2f}, within(1e-6f));
    }

    private static double real(Distance distance, int[] p, int[] q) {
        return distance.between(p, q) * distance.unit(LEVEL);
    }
}
