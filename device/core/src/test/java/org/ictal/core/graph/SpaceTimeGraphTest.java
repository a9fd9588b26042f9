package org.ictal.core.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ictal.core.Arena;

class SpaceTimeGraphTest {
    private static final double ALL = Double.POSITIVE_INFINITY;

    private final Arena arena = Arena.unlimited();

    @Property(seed = "1", tries = 40)
    void channelWeightsMatchTheTensor(
            @ForAll @IntRange(min = 1, max = 8) int channels,
            @ForAll @IntRange(min = 5, max = 13) int instants,
            @ForAll @IntRange(min = 1, max = 4) int lags,
            @ForAll long seed) {
        float[][] x = noise(channels, instants, seed);
        DenseGraph dense = new DenseGraph(x, lags);
        ChannelGraph graph = new ChannelGraph(8, 16, arena);

        graph.learn(magnitudes(x), lags);

        long[] edges = graph.edgesAbove(300);
        for (int i = 0; i < channels; i++) {
            for (int j = 0; j < channels; j++) {
                assertThat((double) graph.weight(i, j)).isCloseTo(dense.meanWeight(i, j), withinPercentage(0.01));
                assertThat((edges[i] >> j & 1) == 1).isEqualTo(dense.meanWeight(i, j) > 300);
            }
        }
    }

    @Property(seed = "2", tries = 30)
    void theOperatorIsTheDenseLaplacian(
            @ForAll @IntRange(min = 1, max = 6) int channels,
            @ForAll @IntRange(min = 1, max = 11) int lags,
            @ForAll long seed) {
        float[][] x = noise(channels, 12, seed);
        DenseGraph dense = new DenseGraph(x, lags);
        SpaceTimeLaplacian laplacian = laplacian(x, lags);
        double[] probe = new Random(seed).doubles(channels * 12L).toArray();
        double[] product = new double[probe.length];

        laplacian.multiply(probe, product);

        double[] eigenvalues = dense.sortedEigenvalues();
        double largest = eigenvalues[eigenvalues.length - 1];
        DMatrixRMaj expected = CommonOps_DDRM.mult(dense.laplacian(), new DMatrixRMaj(probe), null);
        assertThat(product).containsExactly(expected.data, within(1e-5 * largest));
        assertThat(laplacian.meanEigenvalue())
                .isCloseTo(Arrays.stream(eigenvalues).average().orElseThrow(), withinPercentage(0.01));
        assertThat(laplacian.eigenvalueBound()).isBetween(0.9999 * largest, 2 * largest);
    }

    @Property(seed = "3", tries = 20)
    void enoughLanczosStepsGiveTheExactSpectrum(@ForAll @IntRange(min = 2, max = 4) int channels, @ForAll long seed) {
        float[][] x = noise(channels, 6, seed);
        DenseGraph dense = new DenseGraph(x, 3);
        GraphSpectrum spectrum = new GraphSpectrum(24, 100, arena);

        spectrum.analyse(laplacian(x, 3), dense.signal());

        double[] eigenvalues = dense.sortedEigenvalues();
        double largest = eigenvalues[eigenvalues.length - 1];
        assertThat(spectrum.lowestFrequency()).isCloseTo(eigenvalues[1], withinPercentage(0.1));
        assertThat(spectrum.highestFrequency()).isCloseTo(largest, withinPercentage(0.1));
        for (double edge : new double[] {0.1 * largest, 0.4 * largest, 0.8 * largest}) {
            assertThat(spectrum.energyBetween(0, edge))
                    .isCloseTo(dense.energyBetween(0, edge), within(1e-4 * dense.energyBetween(0, ALL)));
        }
    }

    /** These are the tolerances that docs/features.md states for the default of 12 steps. */
    @Property(seed = "4", tries = 6)
    void twelveStepsComeCloseAtFullSize(@ForAll long seed) {
        float[][] x = noise(8, 32, seed);
        DenseGraph dense = new DenseGraph(x, 10);
        SpaceTimeLaplacian laplacian = laplacian(x, 10);
        GraphSpectrum spectrum = new GraphSpectrum(256, 12, arena);

        spectrum.analyse(laplacian, dense.signal());

        double[] eigenvalues = dense.sortedEigenvalues();
        double largest = eigenvalues[255];
        double total = dense.energyBetween(0, ALL);
        assertThat(spectrum.highestFrequency()).isBetween(0.98 * largest, 1.0001 * largest);
        assertThat(spectrum.lowestFrequency()).isBetween(0.999 * eigenvalues[1], eigenvalues[1] + 0.08 * largest);
        assertThat(spectrum.energyBetween(0, ALL)).isCloseTo(total, withinPercentage(0.01));
        for (double edge : new double[] {1, 2, 4}) {
            double frequency = edge * laplacian.meanEigenvalue();
            assertThat(spectrum.energyBetween(0, frequency))
                    .isCloseTo(dense.energyBetween(0, frequency), within(0.15 * total));
        }
    }

    @Property(seed = "5", tries = 15)
    void chebyshevWaveletsMatchTheEigendecomposition(
            @ForAll @IntRange(min = 1, max = 6) int scales, @ForAll long seed) {
        float[][] x = noise(5, 16, seed);
        DenseGraph dense = new DenseGraph(x, 6);
        GraphWavelets wavelets = new GraphWavelets(80, scales, arena);

        wavelets.transform(laplacian(x, 6), dense.signal());

        for (int scale = 0; scale < scales; scale++) {
            double[] expected = dense.wavelet(scale);
            for (int vertex = 0; vertex < expected.length; vertex++) {
                assertThat(wavelets.coefficient(scale, vertex)).isCloseTo(expected[vertex], within(0.1));
            }
        }
    }

    @Example
    void silenceGivesZerosAndNoNan() {
        SpaceTimeLaplacian laplacian = laplacian(new float[4][8], 2);
        GraphSpectrum spectrum = new GraphSpectrum(32, 12, arena);
        GraphWavelets wavelets = new GraphWavelets(32, 2, arena);

        spectrum.analyse(laplacian, new double[32]);
        wavelets.transform(laplacian, new double[32]);

        assertThat(new double[] {spectrum.energyBetween(0, ALL), spectrum.lowestFrequency(), wavelets.peak(0)})
                .containsOnly(0);
    }

    private SpaceTimeLaplacian laplacian(float[][] x, int lags) {
        SpaceTimeLaplacian laplacian = new SpaceTimeLaplacian(8, x[0].length, lags, arena);
        laplacian.learn(magnitudes(x));
        return laplacian;
    }

    private Magnitudes magnitudes(float[][] x) {
        Magnitudes magnitudes = new Magnitudes(8, 32, arena);
        magnitudes.load(x, x.length, 0, x[0].length);
        return magnitudes;
    }

    private static float[][] noise(int channels, int instants, long seed) {
        Random random = new Random(seed);
        float[][] x = new float[channels][instants];
        for (float[] channel : x) {
            double size = 10 + 30 * random.nextDouble();
            for (int k = 0; k < instants; k++) {
                channel[k] = (float) (5 + size * random.nextGaussian());
            }
        }
        return x;
    }
}
