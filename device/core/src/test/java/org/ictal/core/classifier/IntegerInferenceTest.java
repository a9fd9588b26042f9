package org.ictal.core.classifier;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.ictal.core.Arena;
import org.ictal.core.IctalException;

class IntegerInferenceTest {
    private static float[] classify(Classifier classifier, int... inputs) {
        byte[] bytes = new byte[inputs.length];
        for (int i = 0; i < bytes.length; i++) {
            bytes[i] = (byte) inputs[i];
        }
        float[] probabilities = new float[classifier.classes()];
        classifier.prepare(Arena.unlimited()).classify(bytes, probabilities);
        return probabilities;
    }

    @Property(seed = "1")
    void eachOutputKeepsItsOwnPrecisionHoweverTheScalesDiffer(@ForAll long seed) {
        Random random = new Random(seed);
        double[] scales = {0.01, 1, 100};
        double[][] weights = new double[3][];
        Arrays.setAll(
                weights, row -> random.doubles(20, -scales[row], scales[row]).toArray());
        double[] biases = {0.3, -40, 5000};
        int[] in = random.ints(20, -127, 128).toArray();
        int[] out = new int[3];

        Int8Layer.quantise(weights, biases).apply(in, out, Integer.MIN_VALUE, Integer.MAX_VALUE);

        for (int row = 0; row < 3; row++) {
            double exact = biases[row];
            double roundingBound = 0.5 + scales[row] / 254;
            for (int i = 0; i < in.length; i++) {
                exact += weights[row][i] * in[i];
                roundingBound += Math.abs(in[i]) * scales[row] / 254;
            }
            assertThat((double) out[row]).isCloseTo(exact, within(roundingBound));
        }
    }

    @Example
    void oneLayerIsLogisticRegression() {
        Int8Layer layer = Int8Layer.quantise(new double[][] {{0, 0}, {127, -64}}, new double[] {0, 256});

        float[] probabilities = classify(new Int8Network(List.of(layer)), 4, 9);

        double logit = (127 * 4 - 64 * 9 + 256) / 256.0;
        assertThat(probabilities[1]).isCloseTo((float) (1 / (1 + Math.exp(-logit))), within(1e-6f));
    }

    @Example
    void hiddenUnitsAreClampedToAByte() {
        Int8Layer hidden = Int8Layer.quantise(new double[][] {{10}}, new double[1]);
        Int8Layer last = Int8Layer.quantise(new double[][] {{0}, {1}}, new double[2]);
        Int8Network network = new Int8Network(List.of(hidden, last));

        assertThat(classify(network, -50)[1]).isEqualTo(0.5f);
        assertThat(classify(network, 100)[1]).isCloseTo((float) (1 / (1 + Math.exp(-255 / 256.0))), within(1e-6f));
    }

    @Example
    void aForestAveragesTheLeavesThatItsInputsReach() {
        byte[] inner = QuantisedForest.split(1, (byte) -5, leaf(0.2f), leaf(0.6f));
        byte[] tree = QuantisedForest.split(0, (byte) 10, inner, leaf(1));
        QuantisedForest forest = new QuantisedForest(2, 2, List.of(tree, leaf(0)));

        assertThat(classify(forest, 10, -5)[1]).isCloseTo(0.1f, within(1e-6f));
        assertThat(classify(forest, 10, -4)[1]).isCloseTo(0.3f, within(1e-6f));
        assertThat(classify(forest, 11, -5)[1]).isCloseTo(0.5f, within(1e-6f));
    }

    @Example
    void aTreeThatPointsOutsideItselfOrItsInputsIsRefused() {
        byte[] wrongSkip = QuantisedForest.split(0, (byte) 0, leaf(0), leaf(1));
        wrongSkip[3]++;
        byte[] wrongInput = QuantisedForest.split(2, (byte) 0, leaf(0), leaf(1));

        assertThatThrownBy(() -> new QuantisedForest(2, 2, List.of(wrongSkip))).isInstanceOf(IctalException.class);
        assertThatThrownBy(() -> new QuantisedForest(2, 2, List.of(wrongInput))).isInstanceOf(IctalException.class);
    }

    @Example
    void scalingSaturates() {
        byte[] out = new byte[3];

        new InputScaling(new float[] {1, 1, 1}, new float[] {10, 10, 10})
                .quantise(new float[] {1.26f, 1e9f, -1e9f}, out);

        assertThat(out).containsExactly(3, 127, -127);
    }

    private static byte[] leaf(float seizure) {
        return QuantisedForest.leaf(new float[] {1 - seizure, seizure});
    }
}
