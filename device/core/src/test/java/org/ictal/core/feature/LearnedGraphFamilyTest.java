package org.ictal.core.feature;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.ictal.core.Arena;
import org.ictal.core.classifier.Classifier;
import org.ictal.core.classifier.NaiveBayes;
import org.ictal.core.classifier.NearestNeighbours;
import org.ictal.core.engine.Analyser;
import org.ictal.core.signal.Band;
import org.ictal.core.signal.FrontEndSettings;
import org.ictal.core.signal.Montage;
import org.ictal.core.signal.SignalFormat;
import org.junit.jupiter.api.Test;

class LearnedGraphFamilyTest {
    private static final int RATE_HZ = 128;
    private static final List<String> CHANNELS = List.of("F7", "T7", "P7", "F8", "T8", "P8");
    private static final List<String> FAMILIES = List.of("covariance", "dong", "kalofolias");
    private static final int NONE = -1;

    /** Noise in which two channels are the same. */
    private static final class Run {
        final Measurer measurer;
        final Analyser analyser;
        private final SplittableRandom random = new SplittableRandom(1);
        private final float[] frame = new float[CHANNELS.size()];

        Run(Map<String, Double> settings) {
            measurer = Measurer.ofFamilies(frontEnd(CHANNELS), settings, FAMILIES, Arena.forDevice());
            analyser =
                    new Analyser(frontEnd(CHANNELS), new SignalFormat(CHANNELS, RATE_HZ), measurer, Arena.forDevice());
        }

        void feed(int seconds, int twin, int otherTwin, int missing) {
            for (int sample = 0; sample < seconds * RATE_HZ; sample++) {
                for (int channel = 0; channel < frame.length; channel++) {
                    frame[channel] = channel == missing ? Float.NaN : (float) (60 * random.nextDouble() - 30);
                }
                frame[otherTwin] = frame[twin];
                analyser.push(frame);
            }
        }

        float value(String measure) {
            return measurer.values()[measurer.layout().named(measure).offset()];
        }
    }

    private static FrontEndSettings frontEnd(List<String> channels) {
        Montage montage = new Montage(channels, Montage.Reference.RECORDED);
        return new FrontEndSettings(montage, RATE_HZ, RATE_HZ, RATE_HZ, List.of(new Band(0.5, 50), new Band(4, 8)));
    }

    @Test
    void edgesKeepTheirNamesWhenAChannelIsLost() {
        Run run = new Run(Map.of("learned.neighbours", 2.0));
        run.feed(4, 3, 5, NONE);
        run.feed(4, 3, 5, 1);
        for (String family : FAMILIES) {
            assertThat(run.value(family + ".wide.F8~P8")).isGreaterThan(0.5f);
            assertThat(run.value(family + ".wide.F8~T8")).isLessThan(0.3f);
            assertThat(run.value(family + ".wide.F7~T7")).isZero();
        }
    }

    @Test
    void anImageIsEachFamilysWholeMatrixRowByRow() {
        List<Measure> measures =
                new Run(Map.of("learned.image", 1.0)).measurer.layout().measures();
        assertThat(measures).hasSize(3 * 36);
        assertThat(measures.get(36 + 6 + 2).name()).isEqualTo("dong.wide.T7~P7");
    }

    @Test
    void aPooledGraphIsOfTheWholeEventAndNothingBefore() {
        Run run = new Run(Map.of("learned.pool-seconds", 600.0));
        run.feed(20, 4, 5, NONE);
        run.analyser.beginEvent();
        run.feed(15, 0, 1, NONE);
        run.feed(5, 2, 3, NONE);
        assertThat(run.value("covariance.wide.F7~T7")).isCloseTo(0.75f, within(0.1f));
        assertThat(run.value("covariance.wide.P7~F8")).isCloseTo(0.25f, within(0.1f));
        assertThat(run.value("covariance.wide.T8~P8")).isLessThan(0.1f);
    }

    @Test
    void oneChannelIsRefused() {
        assertThatThrownBy(() -> Measurer.ofFamilies(frontEnd(List.of("Cz")), Map.of(), FAMILIES, Arena.unlimited()))
                .hasMessageContaining("there is only one");
    }

    @Test
    void graphsAndTheirClassifiersAllocateNothing() {
        Run run = new Run(Map.of("learned.each-band", 1.0, "learned.pool-seconds", 5.0));
        byte[] inputs = {1, 2};
        double[][] parameters = {{1, 2}, {3, 4}};
        Classifier.Inference bayes = NaiveBayes.quantise(new double[] {0.5, 0.5}, parameters, parameters)
                .prepare(Arena.forDevice());
        Classifier.Inference knn = new NearestNeighbours(2, 1, List.of(new NearestNeighbours.Row(0, 1, inputs)))
                .prepare(Arena.forDevice());
        float[] probabilities = new float[2];
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        // Loading a class or compiling a method allocates once; the path itself would do so in every round.
        long least = Long.MAX_VALUE;
        for (int round = 0; round < 8; round++) {
            long before = threads.getCurrentThreadAllocatedBytes();
            run.feed(2, 0, 1, NONE);
            bayes.classify(inputs, probabilities);
            knn.classify(inputs, probabilities);
            least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
        }
        assertThat(run.value("dong.4-8hz.F7~T7")).isPositive();
        assertThat(least).isZero();
    }
}
