package org.ictal.host.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.ictal.core.model.ModelFile;
import org.ictal.core.signal.Band;
import org.ictal.core.signal.FrontEndSettings;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MeasuringTest {
    private static double[] tone(double hertz, double phase) {
        double[] samples = new double[1000];
        Arrays.setAll(samples, n -> 100 * Math.sin(2 * Math.PI * hertz * n / 250 + phase));
        return samples;
    }

    @Property(seed = "1", tries = 20)
    void findsASineDespiteOffsetNoiseAndLoss(
            @ForAll @DoubleRange(min = 9.3, max = 10.7) double hertz, @ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double[] samples = Arrays.stream(tone(hertz, random.nextDouble(7)))
                .map(value -> random.nextInt(10) == 0 ? Double.NaN : value + 30_000 + random.nextGaussian())
                .toArray();
        Sine found = Sine.search(samples, 10.0 / 250);
        assertThat(found.cyclesPerSample() * 250).isCloseTo(hertz, within(0.001));
        assertThat(found.amplitude()).isCloseTo(100, within(0.3));
    }

    @Property(seed = "1", tries = 20)
    void lateAndBunchedArrivalsDoNotBiasTheRate(
            @ForAll @DoubleRange(min = 240, max = 260) double rateHz, @ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double[] arrivals = new double[2000];
        for (int first = 0; first < arrivals.length; first += 20) {
            double stall = random.nextInt(3) == 0 ? random.nextDouble(0.3) : random.nextDouble(0.002);
            double earliest = first == 0 ? 0 : arrivals[first - 1];
            Arrays.fill(arrivals, first, first + 20, Math.max(earliest, (first + 20) / rateHz + stall));
        }
        assertThat(new Capture(250, new double[0][], arrivals).rateByHostHz()).isCloseTo(rateHz, within(0.3));
    }

    /** A Butterworth band-pass is 3 dB down at its edges and flat at its centre. */
    @ParameterizedTest
    @CsvSource({"4, -3.01", "5.7, 0", "8, -3.01"})
    void theChainHasItsDesignedResponse(double hertz, double decibels) {
        FrontEndSettings shipped =
                ModelFile.load(ModelFile.DEFAULT_NAME).pipeline().frontEnd();
        FrontEndSettings theta = new FrontEndSettings(shipped.montage(), 128, 256, 128, List.of(new Band(4, 8)));
        double[] band = Chain.settledBands(tone(hertz, 0), 250, theta)[0];
        assertThat(Samples.decibels(Sine.fit(band, hertz / 128).amplitude() / 100))
                .isCloseTo(decibels, within(0.05));
    }
}
