package org.ictal.host.learn.cnn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import org.ictal.core.IctalException;
import org.ictal.core.binary.ByteReader;
import org.ictal.core.binary.ByteWriter;
import org.ictal.core.classifier.Classifier;
import org.ictal.core.classifier.Classifiers;
import org.ictal.core.classifier.InputScaling;
import org.ictal.core.convolution.Shape;
import org.ictal.host.learn.Epoch;
import org.ictal.host.learn.Example;
import org.ictal.host.learn.Examples;
import org.ictal.host.learn.Learner;
import org.ictal.host.learn.Rounded;
import org.ictal.host.recipe.Recipe;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CnnLearnerTest {
    private static final int CLASSES = 3;

    @ParameterizedTest
    @CsvSource({
        "2x64, conv:6:5/2:same batch-norm relu conv:6:3:same batch-norm relu global-average",
        "2 x 8 X 8, conv:6:3 relu max-pool:2 conv:8:2 relu global-max dropout:0.1 dense:16 relu",
        "*x8x8, conv:4:3x2:same average-pool:2x1 conv:6:3 relu dense:16 batch-norm relu"
    })
    void learnsThreeTexturesAndKeepsThemInStoredIntegers(String input, String layers) {
        Learner learner = learner("cnn.input = " + input, "cnn.layers = " + layers, "cnn.rate = 0.01");
        Examples examples = textures(1, 1);
        InputScaling scaling = learner.scalingFor(examples);
        Learner.Fitted fitted = learner.fit(examples, scaling, 1);
        ByteWriter out = new ByteWriter();
        Classifiers.write(fitted.quantised(), out);
        Classifier stored = Classifiers.read(new ByteReader(out.toBytes(), "it"));
        Rounded rounded = new Rounded(stored, scaling);

        assertThat(stored.describe()).isEqualTo(fitted.quantised().describe());
        double right = 0;
        List<Example> unseen = textures(2, 1).rows();
        for (Example row : unseen) {
            float[] probabilities = rounded.probabilities(row.values());
            assertThat(probabilities).containsExactly(fitted.unrounded().probabilities(row.values()), within(0.05f));
            right += probabilities[row.label()] > 0.5 ? 1 : 0;
        }
        assertThat(right / unseen.size()).isGreaterThan(0.9);
    }

    @Test
    void onNoiseItSlowsThenStopsAndKeepsTheBestEpoch() {
        String network = "cnn.layers = dense:32 batch-norm relu\ncnn.patience = 5\ncnn.rate-patience = 2";
        Examples noise = textures(1, 0);
        Learner learner = learner(network);
        InputScaling scaling = learner.scalingFor(noise);
        Learner.Fitted fitted = learner.fit(noise, scaling, 1);
        List<Epoch> history = fitted.history();

        Epoch best = history.stream()
                .min(Comparator.comparingDouble(Epoch::heldOutLoss))
                .orElseThrow();
        int kept = history.indexOf(best);
        assertThat(history).hasSize(kept + 6).filteredOn(Epoch::kept).containsExactly(best);
        assertThat(history.subList(kept + 1, kept + 6))
                .extracting(epoch -> epoch.rate() / best.rate())
                .containsExactly(1.0, 1.0, 0.5, 0.5, 0.25);
        float[] row = noise.rows().get(0).values();
        Learner.Fitted cutShort = learner(network, "cnn.epochs = " + (kept + 1)).fit(noise, scaling, 1);
        assertThat(fitted.unrounded().probabilities(row))
                .isEqualTo(cutShort.unrounded().probabilities(row));
    }

    /** Marietan's count is the original network's; the others are summed from the layers' sizes. */
    @ParameterizedTest
    @CsvSource({
        "2, 20, 20, 15916, conv:6:3 relu max-pool:2 conv:16:3 relu max-pool:2 dense:80 relu dropout:0.3 dense:40 relu",
        "1, 20, 20, 15862, conv:6:3 relu max-pool:2 conv:16:3 relu max-pool:2 dense:80 relu dropout:0.3 dense:40 relu",
        "3, 170, 1165, 7330, conv:16:3 relu max-pool:2 conv:32:3 relu global-max dropout:0.25 dense:64 relu",
        "1, 1, 500, 12994, conv:64:3:same batch-norm relu conv:64:3:same batch-norm relu global-average"
    })
    void expressesThePapersNetworks(int planes, int rows, int columns, int parameters, String layers) {
        FloatCnn network = new Architecture(List.of(layers.split(" ")))
                .build(new Shape(planes, rows, columns), 2, new SplittableRandom(1));

        assertThat(network.parameters().stream()
                        .mapToInt(each -> each.values.length)
                        .sum())
                .isEqualTo(parameters);
    }

    @ParameterizedTest
    @CsvSource({
        "cnn.layers = conv:8, is not a layer",
        "cnn.layers = dropout:1, is not a layer",
        "cnn.layers = conv:8:3 relu batch-norm, straight after conv or dense",
        "cnn.layers = max-pool:2 relu, straight after conv or dense",
        "cnn.layers = max-pool:64 conv:4:3, conv:4:3 cannot take 1x2",
        "cnn.input = *x*, at most one",
        "cnn.input = 3x*, does not fit the 128 features"
    })
    void saysWhatIsWrongWithARecipe(String line, String message) {
        Examples examples = textures(1, 1);

        assertThatThrownBy(() -> learner(line).fit(examples, examples.fitScaling(), 1))
                .isInstanceOf(IctalException.class)
                .hasMessageContaining(message);
    }

    private static Learner learner(String... lines) {
        return Recipe.parse("test", "version = 1\nclassifier = cnn\n" + String.join("\n", lines))
                .learner();
    }

    /** Noise in the first plane; in the second, noise and a wave of any phase whose period tells the class. */
    private static Examples textures(long seed, double strength) {
        SplittableRandom random = new SplittableRandom(seed);
        List<Example> rows = new ArrayList<>();
        for (int row = 0; row < 300; row++) {
            int label = row % CLASSES;
            double phase = random.nextDouble(2 * Math.PI);
            float[] values = new float[128];
            for (int i = 0; i < values.length; i++) {
                double wave = i < 64 ? 0 : strength * Math.sin(phase + i * (label + 1) * Math.PI / 4);
                values[i] = (float) (5 + wave + random.nextDouble(-0.5, 0.5));
            }
            rows.add(new Example(values, label, 1));
        }
        return new Examples(rows, CLASSES);
    }
}
