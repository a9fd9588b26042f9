package org.ictal.core.signal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import org.ictal.core.Arena;
import org.ictal.core.Fixtures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FiltersTest {
    private static final List<Band> BANDS =
            List.of(new Band(0.5, 40), new Band(1, 4), new Band(4, 8), new Band(13, 20), new Band(20, 40));

    @Test
    void everyBandOfEveryChannelMatchesScipy() {
        List<float[]> rows =
                Fixtures.reference("filters.txt").stream().map(Fixtures::floats).toList();
        FilterBank bank = new FilterBank(2, BANDS, 128, Arena.unlimited());
        for (int t = 0; t < rows.get(0).length; t++) {
            float[] lanes = bank.filter(new float[] {rows.get(0)[t], -2 * rows.get(0)[t]});
            for (int band = 0; band < BANDS.size(); band++) {
                assertThat(lanes[2 * band]).isCloseTo(rows.get(band + 1)[t], within(0.01f));
                assertThat(lanes[2 * band + 1]).isCloseTo(-2 * rows.get(band + 1)[t], within(0.02f));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {49.8, 50, 50.2, 59.8, 60, 60.2})
    void humIsDownByThirtyDecibelsEvenOffFrequency(double humHz) {
        FilterBank bank = new FilterBank(1, BANDS, 128, Arena.unlimited());
        float peak = 0;
        for (int t = 0; t < 1280; t++) {
            float wide = bank.filter(new float[] {(float) (1000 * Math.sin(2 * Math.PI * humHz * t / 128))})[0];
            peak = t < 640 ? 0 : Math.max(peak, Math.abs(wide));
        }
        assertThat(peak).isLessThan(31.6f);
    }

    @Test
    void powerSpectrumMatchesScipyWithAndWithoutPadding() {
        List<float[]> rows =
                Fixtures.reference("spectra.txt").stream().map(Fixtures::floats).toList();
        float[] whole = new PowerSpectrum(256, Arena.unlimited()).of(rows.get(0));
        PowerSpectrum padded = new PowerSpectrum(201, Arena.unlimited());
        padded.of(rows.get(0)); // What it leaves in the padding must not matter.

        assertThat(Arrays.copyOfRange(whole, 1, 128)).containsExactly(rows.get(1), within(0.001f));
        assertThat(Arrays.copyOfRange(padded.of(rows.get(0)), 1, 128)).containsExactly(rows.get(2), within(0.001f));
    }
}
