package org.ictal.core.connectivity;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.Properties;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleBiFunction;
import org.ictal.core.Arena;
import org.ictal.core.signal.Band;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The twelve measures against values from SciPy. There is room for one more channel than is loaded. */
class MeasuresTest {
    private static final int ROWS = 4;
    private static final int SAMPLES = 200;
    private static final Band BAND = new Band(8, 20);
    private static final Bins SEGMENT_BINS = Bins.of(BAND, 2, "");

    private final Properties fixture = new Properties();
    private final float[][] signal = new float[ROWS][SAMPLES];
    private final Arena arena = Arena.unlimited();

    @BeforeEach
    void read() throws IOException {
        try (InputStream in = getClass().getResourceAsStream("measures.properties")) {
            fixture.load(in);
        }
        double[] samples = numbers("signal");
        for (int i = 0; i < samples.length; i++) {
            signal[i / SAMPLES][i % SAMPLES] = (float) samples[i];
        }
    }

    @Test
    void correlations() {
        Correlations correlations = new Correlations(ROWS + 1, SAMPLES, arena);
        correlations.load(signal, ROWS);

        assertPairs("pearson", correlations::pearson);
        assertPairs("cross-correlation", correlations::cross);
        assertPairs("corrected-cross-correlation", correlations::corrected);
    }

    @Test
    void crossSpectra() {
        CrossSpectra spectra = new CrossSpectra(ROWS + 1, SAMPLES, 50, SEGMENT_BINS.end(), arena);
        spectra.load(signal, ROWS);

        assertPairs("coherence", (from, to) -> spectra.coherence(from, to, SEGMENT_BINS));
        assertPairs("imaginary-coherence", (from, to) -> spectra.imaginaryCoherence(from, to, SEGMENT_BINS));
        assertPairs("wpli", (from, to) -> spectra.wpli(from, to, SEGMENT_BINS));
    }

    @Test
    void phases() {
        Phases phases = new Phases(ROWS + 1, SAMPLES, arena);
        phases.load(signal, ROWS);

        assertPairs("plv", phases::lockingValue);
        assertPairs("pli", phases::lagIndex);
    }

    @Test
    void directedTransferFollowsTheChainThatMadeTheSignal() {
        DirectedTransfer transfer = new DirectedTransfer(ROWS + 1, SAMPLES, 3, 64, arena);
        transfer.load(signal, ROWS);
        transfer.select(SEGMENT_BINS);

        assertPairs("dtf", transfer::flow);
        assertThat(transfer.flow(0, 1)).isGreaterThan(0.8f);
        assertThat(transfer.flow(1, 0)).isLessThan(0.3f);
    }

    @Test
    void measuresOfOneChannel() {
        Periodograms periodograms = new Periodograms(ROWS + 1, SAMPLES, arena);
        periodograms.load(signal, ROWS);
        Bins bins = Bins.of(BAND, 0.5, "");

        assertValues("power", row -> periodograms.power(row, bins));
        assertValues("spectral-entropy", row -> periodograms.entropy(row, bins));
        assertValues("shannon-entropy", row -> Entropy.ofAmplitudes(signal[row], new float[16]));
    }

    @Test
    void anInvertedCopyIsLockedButDoesNotLag() {
        for (int t = 0; t < SAMPLES; t++) {
            signal[1][t] = -0.3f * signal[0][t];
        }
        Phases phases = new Phases(2, SAMPLES, arena);
        phases.load(signal, 2);
        CrossSpectra spectra = new CrossSpectra(2, SAMPLES, 50, SEGMENT_BINS.end(), arena);
        spectra.load(signal, 2);

        assertThat(phases.lockingValue(0, 1)).isCloseTo(1, within(1e-5f));
        assertThat(phases.lagIndex(0, 1)).isZero();
        assertThat(spectra.coherence(0, 1, SEGMENT_BINS)).isCloseTo(1, within(1e-5f));
        assertThat(spectra.wpli(0, 1, SEGMENT_BINS)).isZero();
    }

    private void assertPairs(String name, ToDoubleBiFunction<Integer, Integer> measure) {
        assertValues(name, cell -> measure.applyAsDouble(cell / ROWS, cell % ROWS));
    }

    private void assertValues(String name, IntToDoubleFunction measure) {
        double[] expected = numbers(name);
        for (int i = 0; i < expected.length; i++) {
            assertThat(measure.applyAsDouble(i))
                    .as("%s, value %d", name, i)
                    .isCloseTo(expected[i], within(2e-5 * Math.max(1, expected[i])));
        }
    }

    private double[] numbers(String name) {
        return Arrays.stream(fixture.getProperty(name).split(" "))
                .mapToDouble(Double::parseDouble)
                .toArray();
    }
}
