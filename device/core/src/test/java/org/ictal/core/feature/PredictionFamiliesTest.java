package org.ictal.core.feature;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.ictal.core.Arena;
import org.ictal.core.engine.Analyser;
import org.ictal.core.engine.Reading;
import org.ictal.core.signal.Band;
import org.ictal.core.signal.FrontEndSettings;
import org.ictal.core.signal.GivenWindow;
import org.ictal.core.signal.Montage;
import org.ictal.core.signal.SignalFormat;
import org.junit.jupiter.api.Test;

class PredictionFamiliesTest {
    private static final int RATE_HZ = 128;
    private static final List<String> CHANNELS = List.of("F7", "T7", "P7", "F8", "T8", "P8");
    private static final List<String> FAMILIES = List.of("raw", "statistics", "welch");
    private static final int NONE = -1;

    private final Measurer measurer =
            Measurer.ofFamilies(frontEnd(RATE_HZ), Map.of("raw.stride", 2.0), FAMILIES, Arena.forDevice());
    private final Analyser analyser =
            new Analyser(frontEnd(RATE_HZ), new SignalFormat(CHANNELS, RATE_HZ), measurer, Arena.forDevice());
    private final float[] frame = new float[CHANNELS.size()];

    private static FrontEndSettings frontEnd(int samples) {
        Montage montage = new Montage(CHANNELS, Montage.Reference.RECORDED);
        return new FrontEndSettings(montage, RATE_HZ, samples, samples, List.of(new Band(0.5, 40)));
    }

    /** Channel c is a sine of 10 (c + 1) microvolts at c + 8 Hz. */
    private void feed(int seconds, int missing) {
        for (int sample = 0; sample < seconds * RATE_HZ; sample++) {
            for (int channel = 0; channel < frame.length; channel++) {
                double sine = 10 * (channel + 1) * Math.sin(2 * Math.PI * (channel + 8) * sample / RATE_HZ);
                frame[channel] = channel == missing ? Float.NaN : (float) sine;
            }
            analyser.push(frame);
        }
    }

    private float value(String measure, int channel) {
        return measurer.values()[measurer.layout().named(measure).index(channel, 0)];
    }

    /** From NumPy's mean and std and SciPy's kurtosis and skew, of 1000 + (t * t % 17) ** 2 / 8. */
    @Test
    void theStatisticsAreSciPys() {
        FamilyContext context = new FamilyContext(frontEnd(64), Map.of(), name -> true, Arena.unlimited());
        StatisticsFamily family = new StatisticsFamily(context);
        MeasureLayout layout = context.finish();
        float[] samples = new float[64];
        for (int t = 0; t < samples.length; t++) {
            samples[t] = 1000 + (t * t % 17) * (t * t % 17) / 8f;
        }
        family.report(0, samples);
        double[] values = layout.measures().stream()
                .mapToDouble(measure -> context.values()[measure.offset()])
                .toArray();
        assertThat(values).containsExactly(new double[] {1012.0586, 1012.1282, 11.8715, -1.3187, 0.5200}, within(1e-3));
    }

    /** From the logarithm of SciPy's welch(x, 128, nperseg=128, detrend=False), at 1, 8, 23 and 45 Hz. */
    @Test
    void theDensitiesAreSciPys() {
        FrontEndSettings settings = frontEnd(3 * RATE_HZ);
        float[][] samples = new float[CHANNELS.size()][settings.windowSamples()];
        for (int t = 0; t < settings.windowSamples(); t++) {
            samples[0][t] = (t * t % 17) * (t * t % 17) / 8f + t * t * t % 29;
        }
        Measurer welch = Measurer.ofFamilies(settings, Map.of(), List.of("welch"), Arena.unlimited());
        welch.measure(GivenWindow.of(settings, samples, 1));
        double[] values = IntStream.of(1, 8, 23, 45)
                .mapToDouble(hz -> welch.values()[
                        welch.layout().named("welch." + hz + "hz").index(0, 0)])
                .toArray();
        assertThat(values).containsExactly(new double[] {5.4176, 3.0772, 2.5987, 3.1595}, within(1e-3));
    }

    @Test
    void aSineHasItsClosedFormMoments() {
        feed(10, NONE);
        assertThat(value("statistics.rms", 2)).isCloseTo((float) (30 / Math.sqrt(2)), within(0.3f));
        assertThat(value("statistics.kurtosis", 2)).isCloseTo(-1.5f, within(0.01f));
        assertThat(value("statistics.skewness", 2)).isCloseTo(0, within(0.01f));
    }

    @Test
    void rawSamplesKeepTheirPlacesWhenAChannelIsLost() {
        feed(4, NONE);
        feed(4, 1);
        assertThat(measurer.layout().measures().get(64 + 3).name()).isEqualTo("raw.T7.3");
        assertThat(rawRms("T7")).isZero();
        // The mean of two samples scales a sine by the cosine of half its step.
        assertThat(rawRms("P7")).isCloseTo(30 / Math.sqrt(2) * Math.cos(Math.PI * 10 / RATE_HZ), within(0.3));
    }

    private double rawRms(String channel) {
        return Math.sqrt(IntStream.range(0, 64)
                .mapToDouble(index -> Math.pow(value("raw." + channel + "." + index, 0), 2))
                .average()
                .orElseThrow());
    }

    @Test
    void aWindowTooLargeForAModelIsRefused() {
        assertThatThrownBy(() -> Measurer.ofFamilies(frontEnd(8192), Map.of(), FAMILIES, Arena.unlimited()))
                .hasMessageContaining("raw.stride");
    }

    @Test
    void nothingIsAllocated() {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long least = Long.MAX_VALUE;
        for (int round = 0; round < 8; round++) {
            long before = threads.getCurrentThreadAllocatedBytes();
            feed(2, 1);
            least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
        }
        assertThat(analyser.reading()).isEqualTo(Reading.MEASURED);
        assertThat(least).isZero();
    }
}
