package org.ictal.core.feature;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.ictal.core.Arena;
import org.ictal.core.IctalException;
import org.ictal.core.signal.Band;
import org.ictal.core.signal.FrontEnd;
import org.ictal.core.signal.FrontEndSettings;
import org.ictal.core.signal.Montage;
import org.ictal.core.signal.SignalFormat;
import org.ictal.core.signal.Window;
import org.junit.jupiter.api.Test;

/** Through the front end: a 10 Hz rhythm reaches T7 a quarter cycle after F7, and P7 inverted. F8 and T8 are noise. */
class ConnectivityFamiliesTest {
    private static final List<String> CHANNELS = List.of("F8", "F7", "T7", "P7", "T8");
    private static final List<String> FAMILIES = List.of("connectivity", "connectivity-edges", "connectivity-image");
    private static final int RATE_HZ = 128;
    private static final int NONE = -1;

    private Measurer measurer;
    private Window window;

    @Test
    void findsTheRhythmItsLagAndItsSign() {
        measure(settings(512, Montage.Reference.RECORDED), 1, NONE);

        assertThat(edge("pearson.wide.F7~P7")).isCloseTo(-1, within(0.05f));
        assertThat(edge("pearson.wide.F7~T7")).isCloseTo(0, within(0.05f));
        assertThat(edge("plv.8-13hz.F7~T7")).isCloseTo(1, within(0.02f));
        assertThat(edge("plv.20-30hz.F7~T7")).isLessThan(0.6f);
        assertThat(edge("pli.8-13hz.F7~T7")).isEqualTo(1);
        assertThat(edge("imaginary-coherence.8-13hz.F7>T7")).isGreaterThan(0.5f);
        assertThat(edge("imaginary-coherence.8-13hz.T7>P7")).isGreaterThan(0.5f);
        assertThat(edge("coherence.8-13hz.F8~T8")).isLessThan(0.3f);
        assertThat(Math.exp(edge("power.8-13hz.F7"))).isCloseTo(40 * 40 / 2.0, within(40.0));
        assertThat(value("connectivity.pearson.wide.density", 0)).isEqualTo(1 / 10f);
        assertThat(value("connectivity.pearson.wide.strength", 1)).isEqualTo(-edge("pearson.wide.F7~P7"));
        assertThat(value("connectivity.plv.8-13hz.density", 0)).isEqualTo(3 / 10f);
    }

    @Test
    void aBadChannelHasNoEdgesAndIsNotCounted() {
        measure(settings(512, Montage.Reference.RECORDED), 1, 0);

        assertThat(edge("coherence.8-13hz.F8~F7")).isZero();
        assertThat(edge("pearson.wide.F7~P7")).isCloseTo(-1, within(0.05f));
        assertThat(value("connectivity.pearson.wide.density", 0)).isEqualTo(1 / 6f);
    }

    @Property(seed = "6", tries = 8)
    void weightsAreBoundedAtAnyWindowLengthUnderAnAverageReference(
            @ForAll @IntRange(min = 68, max = 900) int samples, @ForAll long seed) {
        measure(settings(samples, Montage.Reference.AVERAGE), seed, NONE);

        for (Measure measure : measurer.layout().measures()) {
            if (measure.name().matches("connectivity-edges.*[~>].*")) {
                float most = measure.name().contains("corrected") ? 2 : 1.0001f;
                assertThat(measurer.values()[measure.offset()])
                        .as(measure.name())
                        .isBetween(-most, most);
            }
        }
        assertThat(edge("dtf.8-13hz.F7>T7")).isPositive();
    }

    @Test
    void oneFeatureAloneHasTheValueItHasAmongAll() {
        FrontEndSettings settings = settings(256, Montage.Reference.AVERAGE);
        measure(settings, 1, NONE);
        List<Measure> all = measurer.layout().measures();

        for (int i = 0; i < all.size(); i += i < 400 ? 3 : 97) {
            Feature feature = new Feature(all.get(i).name(), Feature.View.NOW, Feature.Pool.NONE, "");
            Measurer alone = Measurer.ofFeatures(settings, Map.of(), List.of(feature), Arena.unlimited());
            alone.measure(window);
            assertThat(alone.values()[0]).as(feature.name()).isEqualTo(value(feature.measure(), 0));
        }
    }

    /** The least of several runs, since the JIT allocates on the thread now and then. */
    @Test
    void measuringAllocatesNothing() {
        measure(settings(256, Montage.Reference.AVERAGE), 1, NONE);
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();

        LongStream allocated = LongStream.range(0, 5).map(run -> {
            long before = threads.getCurrentThreadAllocatedBytes();
            measurer.measure(window);
            return threads.getCurrentThreadAllocatedBytes() - before;
        });

        assertThat(allocated.min()).hasValue(0);
    }

    @Test
    void refusesSegmentsTooShortForABand() {
        FrontEndSettings settings = settings(256, Montage.Reference.RECORDED);
        Map<String, Double> coarse = Map.of("connectivity.segment-samples", 16.0);
        FrontEndSettings narrow =
                new FrontEndSettings(settings.montage(), RATE_HZ, 256, 128, List.of(new Band(0.5, 40), new Band(1, 4)));

        assertThatThrownBy(() -> Measurer.ofFamilies(narrow, coarse, FAMILIES, Arena.unlimited()))
                .isInstanceOf(IctalException.class)
                .hasMessageContaining("1-4hz holds none of the spectral lines, which are 8 Hz apart");
    }

    private static FrontEndSettings settings(int samples, Montage.Reference reference) {
        List<Band> bands = List.of(new Band(0.5, 40), new Band(8, 13), new Band(20, 30));
        return new FrontEndSettings(new Montage(CHANNELS, reference), RATE_HZ, samples, 64, bands);
    }

    private void measure(FrontEndSettings settings, long seed, int deadChannel) {
        measurer = Measurer.ofFamilies(settings, Map.of(), FAMILIES, Arena.unlimited());
        FrontEnd frontEnd =
                new FrontEnd(settings, new SignalFormat(CHANNELS, RATE_HZ), measurer.bands(), Arena.unlimited());
        Random random = new Random(seed);
        float[] frame = new float[CHANNELS.size()];
        for (int t = 0; frontEnd.hops() < 30; t++) {
            double phase = 2 * Math.PI * 10 * t / RATE_HZ;
            double[] rhythm = {0, Math.cos(phase), Math.sin(phase), -Math.cos(phase), 0};
            for (int channel = 0; channel < frame.length; channel++) {
                frame[channel] =
                        channel == deadChannel ? 0 : (float) (40 * rhythm[channel] + 5 * random.nextGaussian());
            }
            frontEnd.push(frame);
        }
        window = frontEnd.window();
        measurer.measure(window);
    }

    private float edge(String name) {
        return value("connectivity-edges." + name, 0);
    }

    private float value(String name, int channel) {
        return measurer.values()[measurer.layout().named(name).index(channel, 0)];
    }
}
