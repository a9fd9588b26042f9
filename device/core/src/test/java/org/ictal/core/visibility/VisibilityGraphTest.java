package org.ictal.core.visibility;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.ictal.core.Arena;
import org.junit.jupiter.api.Test;

class VisibilityGraphTest {
    private interface Clears {
        boolean test(int left, int between, int right);
    }

    /** Few levels, so that equal samples and samples in line are common. */
    @Property(seed = "1", tries = 300)
    void bothGraphsFollowTheirDefinitions(
            @ForAll @Size(min = 2, max = 40) List<@IntRange(min = -4, max = 4) Integer> series) {
        float[] x = new float[series.size()];
        IntStream.range(0, x.length).forEach(t -> x[t] = series.get(t).floatValue());
        VisibilityGraph graph = new VisibilityGraph(x.length, Arena.unlimited());

        assertThat(graph.horizontal(x)).isEqualTo(degrees(x.length, (i, k, j) -> x[k] < Math.min(x[i], x[j])));
        assertThat(graph.natural(x))
                .isEqualTo(degrees(x.length, (i, k, j) -> (x[k] - x[i]) * (j - i) < (x[j] - x[i]) * (k - i)));
    }

    /** Luque et al.: P(k) = (1/3) (2/3)^(k - 2), whatever the noise's distribution. */
    @Test
    void noiseHasTheKnownHorizontalDistribution() {
        Random random = new Random(1);
        float[] noise = new float[100_000];
        IntStream.range(0, noise.length).forEach(t -> noise[t] = (float) random.nextGaussian());
        int[] counts = new int[10];

        VisibilityGraph.tally(new VisibilityGraph(noise.length, Arena.unlimited()).horizontal(noise), counts);

        for (int degree = 2; degree < counts.length; degree++) {
            assertThat((double) counts[degree - 1] / noise.length)
                    .isCloseTo(Math.pow(2.0 / 3, degree - 2) / 3, within(0.005));
        }
        assertThat((double) counts[9] / noise.length).isCloseTo(Math.pow(2.0 / 3, 8), within(0.005));
    }

    private static int[] degrees(int samples, Clears clears) {
        int[] degrees = new int[samples];
        for (int left = 0; left < samples; left++) {
            for (int right = left + 1; right < samples; right++) {
                boolean seen = true;
                for (int between = left + 1; between < right; between++) {
                    seen &= clears.test(left, between, right);
                }
                degrees[left] += seen ? 1 : 0;
                degrees[right] += seen ? 1 : 0;
            }
        }
        return degrees;
    }
}
