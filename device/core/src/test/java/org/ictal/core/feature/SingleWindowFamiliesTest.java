package org.ictal.core.feature;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import org.ictal.core.Allocations;
import org.ictal.core.Arena;
import org.ictal.core.signal.Band;
import org.ictal.core.signal.FrontEndSettings;
import org.ictal.core.signal.GivenWindow;
import org.ictal.core.signal.Montage;
import org.ictal.core.signal.Window;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The kaggle and visibility families, on windows that no filter has touched. */
class SingleWindowFamiliesTest {
    private static final int SAMPLES = 128;
    private static final long ALL_GOOD = 0b11111;
    private static final FrontEndSettings SETTINGS = new FrontEndSettings(
            new Montage(List.of("F7", "T7", "P7", "F8", "T8"), Montage.Reference.RECORDED),
            SAMPLES,
            SAMPLES,
            SAMPLES,
            List.of(new Band(0.5, 40)));

    private final Properties numpy = new Properties();
    private final float[][] signal = new float[5][];

    @BeforeEach
    void load() throws IOException {
        try (InputStream in = getClass().getResourceAsStream("kaggle.properties")) {
            numpy.load(in);
        }
        Arrays.setAll(signal, row -> Arrays.copyOfRange(expected("signal"), row * SAMPLES, (row + 1) * SAMPLES));
    }

    @Test
    void theWinnersFeaturesAreThoseOfNumPy() {
        assertThat(measure(ALL_GOOD, "kaggle").values())
                .hasSize(47 * 5 + 5 * 6)
                .containsExactly(expected("features"), within(1e-4f));
    }

    @Test
    void aBadChannelTakesTheMeanSpectrumAndCorrelatesWithNothing() {
        Measurer measurer = measure(ALL_GOOD, "kaggle");
        measurer.measure(GivenWindow.of(SETTINGS, signal, ALL_GOOD - 1));
        float[] lines = expected("features");
        float[] others = expected("temporal-without-first");

        assertThat(value(measurer, "kaggle.magnitude.F7.1hz"))
                .isCloseTo((lines[47] + lines[94] + lines[141] + lines[188]) / 4, within(1e-4f));
        assertThat(value(measurer, "kaggle.temporal.F7~T7")).isZero();
        assertThat(value(measurer, "kaggle.temporal.T7~P7")).isCloseTo(others[0], within(1e-4f));
        assertThat(value(measurer, "kaggle.temporal.eigenvalue-1")).isZero();
        assertThat(value(measurer, "kaggle.temporal.eigenvalue-5")).isCloseTo(others[9], within(1e-4f));
    }

    /** Rounding flattens the ripple. Each peak then sees two troughs and two peaks, and each trough two peaks. */
    @Test
    void aZigzagHasDegreesTwoAndFour() {
        for (int t = 0; t < SAMPLES; t++) {
            signal[2][t] = 10 * (t % 2) + 0.1f * (t % 3);
        }
        Measurer measurer = measure(0b100, "visibility");

        // The first sample has degree 1, the first peak 3 and the last peak 2.
        assertThat(value(measurer, "visibility.horizontal.degree-1")).isEqualTo(1f / SAMPLES);
        assertThat(value(measurer, "visibility.horizontal.degree-2")).isEqualTo(64f / SAMPLES);
        assertThat(value(measurer, "visibility.natural.degree-4")).isEqualTo(62f / SAMPLES);
        assertThat(ofChannel(measurer, "visibility.horizontal.mean", 2)).isEqualTo(380f / SAMPLES);
        // By scipy.stats: entropy([1, 64, 1, 62]), and the degrees' deviation and log kurtosis.
        assertThat(ofChannel(measurer, "visibility.horizontal.entropy", 2)).isCloseTo(0.7735f, within(1e-3f));
        assertThat(ofChannel(measurer, "visibility.horizontal.deviation", 2)).isCloseTo(1.0073f, within(1e-3f));
        assertThat(ofChannel(measurer, "visibility.horizontal.kurtosis", 2)).isCloseTo(0.0713f, within(1e-3f));
    }

    @Test
    void theSharesOfTheGoodChannelsSumToOneEachTime() {
        Map<String, Double> settings = Map.of(
                "visibility.horizontal-degrees", 0.0, "visibility.natural-degrees", 3.0, "visibility.summaries", 0.0);
        Measurer measurer = Measurer.ofFamilies(SETTINGS, settings, List.of("visibility"), Arena.unlimited());
        measurer.measure(GivenWindow.of(SETTINGS, signal, ALL_GOOD));
        measurer.measure(GivenWindow.of(SETTINGS, signal, 0b10110));

        float[] shares = measurer.values();
        assertThat(shares).hasSize(3);
        assertThat(shares[0] + shares[1] + value(measurer, "visibility.natural.degree-3-up"))
                .isCloseTo(1, within(1e-6f));
    }

    @Test
    void refusesToBuildNoGraph() {
        Map<String, Double> none = Map.of("visibility.horizontal-degrees", 0.0, "visibility.natural-degrees", 0.0);
        assertThatThrownBy(() -> Measurer.ofFamilies(SETTINGS, none, List.of("visibility"), Arena.unlimited()))
                .hasMessageContaining("has no graph");
    }

    @Test
    void aMeasureAloneHasTheValueItHasAmongAll() {
        Measurer all = measure(ALL_GOOD, "kaggle", "visibility");
        for (Measure measure : all.layout().measures()) {
            Feature feature = new Feature(measure.name(), Feature.View.NOW, Feature.Pool.NONE, "");
            Measurer alone = Measurer.ofFeatures(SETTINGS, Map.of(), List.of(feature), Arena.unlimited());
            alone.measure(GivenWindow.of(SETTINGS, signal, ALL_GOOD));
            assertThat(alone.values()[0]).as(measure.name()).isEqualTo(value(all, measure.name()));
        }
    }

    @Test
    void measuringAllocatesNothing() {
        Measurer measurer = measure(ALL_GOOD, "kaggle", "visibility");
        Window window = GivenWindow.of(SETTINGS, signal, ALL_GOOD);
        assertThat(Allocations.leastBytes(() -> measurer.measure(window))).isZero();
    }

    private Measurer measure(long goodChannels, String... families) {
        Measurer measurer = Measurer.ofFamilies(SETTINGS, Map.of(), List.of(families), Arena.unlimited());
        measurer.measure(GivenWindow.of(SETTINGS, signal, goodChannels));
        return measurer;
    }

    private static float value(Measurer measurer, String name) {
        return ofChannel(measurer, name, 0);
    }

    private static float ofChannel(Measurer measurer, String name, int channel) {
        return measurer.values()[measurer.layout().named(name).index(channel, 0)];
    }

    private float[] expected(String key) {
        String[] words = numpy.getProperty(key).split(" ", -1);
        float[] values = new float[words.length];
        for (int i = 0; i < values.length; i++) {
            values[i] = Float.parseFloat(words[i]);
        }
        return values;
    }
}
