package org.ictal.core.learned;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Properties;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.ictal.core.Arena;
import org.junit.jupiter.api.Test;

class GraphLearnerTest {
    private static final int NODES = 6;
    private static final double NEIGHBOURS = 3;

    /** The bisection finds the reach to 0.3%. */
    private static final double WEIGHT_TOLERANCE = 0.005;

    private final Arena arena = Arena.unlimited();

    @Test
    void covarianceMatchesNumpy() throws IOException {
        assertMatches(new CovarianceGraph(NODES, arena), "covariance", 1e-5);
    }

    @Test
    void dongMatchesScipysOptimumAfterOneRoundAndTwo() throws IOException {
        assertMatches(new DongGraph(NODES, NEIGHBOURS, 1, 1, arena), "dong-one-round", WEIGHT_TOLERANCE);
        assertMatches(new DongGraph(NODES, NEIGHBOURS, 1, 2, arena), "dong-two-rounds", WEIGHT_TOLERANCE);
    }

    @Test
    void kalofoliasMatchesScipysOptimum() throws IOException {
        assertMatches(new KalofoliasGraph(NODES, NEIGHBOURS, arena), "kalofolias", WEIGHT_TOLERANCE);
    }

    @Property(seed = "3", tries = 60)
    void sparsityIsAsAskedWhateverTheGain(
            @ForAll @IntRange(min = 8, max = 24) int nodes,
            @ForAll @IntRange(min = 2, max = 6) int neighbours,
            @ForAll @IntRange(min = -3, max = 4) int gainExponent,
            @ForAll long seed) {
        Covariance covariance = covarianceOf(mixture(nodes, Math.pow(10, gainExponent), seed));
        long asked = Math.round(nodes * neighbours / 2.0);
        for (GraphLearner learner : smoothLearners(nodes, neighbours)) {
            double[] weights = flat(learner.learn(covariance));
            // Edges that appear within the bisection's last step are left out together.
            assertThat(Arrays.stream(weights).filter(weight -> weight > 0).count() / 2)
                    .isBetween(asked - 2, asked);
            assertThat(Arrays.stream(weights).sum()).isCloseTo(nodes, within(1e-9));
        }
    }

    @Test
    void kalofoliasKeepsALoudChannelJoinedWhereDongDropsIt() {
        float[][] signal = mixture(8, 1, 1);
        signal[0] = mixture(1, 10, 2)[0];
        Covariance covariance = covarianceOf(signal);
        assertThat(new DongGraph(8, NEIGHBOURS, 1, 2, arena).learn(covariance)[0])
                .containsOnly(0);
        assertThat(Arrays.stream(new KalofoliasGraph(8, NEIGHBOURS, arena).learn(covariance)[0])
                        .sum())
                .isPositive();
    }

    @Test
    void silenceGivesNoEdgesAndTwoChannelsGiveOne() {
        for (GraphLearner learner : smoothLearners(NODES, NEIGHBOURS)) {
            assertThat(flat(learner.learn(covarianceOf(new float[NODES][64])))).containsOnly(0);
            assertThat(learner.learn(covarianceOf(mixture(2, 1, 1)))[0][1]).isCloseTo(1, within(1e-9));
            assertThat(flat(learner.learn(covarianceOf(mixture(1, 1, 1))))).containsOnly(0);
        }
    }

    @Test
    void pooledWindowsAreAveragedUntilARestart() {
        Covariance covariance = new Covariance(1, 10, arena);
        covariance.add(new float[][] {{1, -1}}, 1);
        covariance.add(new float[][] {{3, -3}}, 1);
        assertThat(covariance.matrix()[0][0]).isEqualTo(5);
        covariance.restart();
        covariance.add(new float[][] {{2, -2}}, 1);
        assertThat(covariance.matrix()[0][0]).isEqualTo(4);
    }

    private List<GraphLearner> smoothLearners(int nodes, double neighbours) {
        return List.of(new DongGraph(nodes, neighbours, 1, 2, arena), new KalofoliasGraph(nodes, neighbours, arena));
    }

    private void assertMatches(GraphLearner learner, String key, double tolerance) throws IOException {
        double[] samples = fixture("signal");
        float[][] signal = new float[NODES][samples.length / NODES];
        for (int i = 0; i < samples.length; i++) {
            signal[i / signal[0].length][i % signal[0].length] = (float) samples[i];
        }
        assertThat(flat(learner.learn(covarianceOf(signal)))).containsExactly(fixture(key), within(tolerance));
    }

    private Covariance covarianceOf(float[][] signal) {
        Covariance covariance = new Covariance(signal.length, 1, arena);
        covariance.add(signal, signal.length);
        return covariance;
    }

    /** Channels that share five sources, each with noise of its own. */
    private static float[][] mixture(int channels, double gain, long seed) {
        Random random = new Random(seed);
        float[][] signal = new float[channels][64];
        for (int source = 0; source < 5; source++) {
            double[] wave = random.doubles(64, -1, 1).toArray();
            for (float[] channel : signal) {
                double share = random.nextGaussian();
                for (int t = 0; t < wave.length; t++) {
                    channel[t] += (float) (gain * (share * wave[t] + 0.1 * random.nextGaussian()));
                }
            }
        }
        return signal;
    }

    private static double[] flat(double[][] matrix) {
        return Arrays.stream(matrix).flatMapToDouble(Arrays::stream).toArray();
    }

    private static double[] fixture(String key) throws IOException {
        Properties values = new Properties();
        try (InputStream in = Objects.requireNonNull(GraphLearnerTest.class.getResourceAsStream("graphs.properties"))) {
            values.load(in);
        }
        return Arrays.stream(values.getProperty(key).split(" "))
                .mapToDouble(Double::parseDouble)
                .toArray();
    }
}
