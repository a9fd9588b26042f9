package org.ictal.host.learn;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.ictal.core.Arena;
import org.ictal.core.IctalException;
import org.ictal.core.binary.ByteReader;
import org.ictal.core.binary.ByteWriter;
import org.ictal.core.classifier.Classifier;
import org.ictal.core.classifier.Classifiers;
import org.ictal.core.classifier.InputScaling;
import org.junit.jupiter.api.Test;

/** Naive Bayes, nearest neighbours and the single tree, against src/test/python/simple_classifiers.py. */
class SimpleLearnersTest {
    private static final int CLASSES = 3;
    private static final int FIRST_INPUT = 2;
    private static final int BAYES = 6;
    private static final int KNN = 9;
    private static final int TREE = 12;
    private static final InputScaling AS_THEY_ARE = new InputScaling(new float[4], new float[] {1, 1, 1, 1});

    private final List<float[]> table = new ArrayList<>();

    SimpleLearnersTest() throws IOException {
        try (InputStream in = Objects.requireNonNull(getClass().getResourceAsStream("simple-classifiers.csv"))) {
            for (String line :
                    new String(in.readAllBytes(), UTF_8).lines().skip(1).toList()) {
                String[] cells = line.split(",", -1);
                float[] row = new float[cells.length];
                for (int cell = 0; cell < row.length; cell++) {
                    row[cell] = Float.parseFloat(cells[cell]);
                }
                table.add(row);
            }
        }
    }

    @Test
    void bayesMatchesScikitLearn() {
        assertMatches(new BayesLearner(0), examples(true), BAYES);
    }

    @Test
    void neighboursMatchScikitLearn() {
        assertMatches(new NeighboursLearner(5, 100), examples(false), KNN);
    }

    @Test
    void treeMatchesScikitLearn() {
        assertMatches(new TreeLearner(3, 4), examples(true), TREE);
    }

    @Test
    void aRareClassIsNotOutvotedByItsRarity() {
        List<Example> rows = new ArrayList<>(List.of(new Example(new float[4], 1, 1)));
        for (int row = 0; row < 5; row++) {
            rows.add(new Example(new float[4], 0, 0.2));
        }
        for (Learner learner : List.of(new BayesLearner(0), new NeighboursLearner(9, 3), new TreeLearner(3, 1))) {
            Classifier classifier =
                    learner.fit(new Examples(rows, 2), AS_THEY_ARE, 1).quantised();
            assertThat(new Rounded(classifier, AS_THEY_ARE).probabilities(new float[4]))
                    .containsExactly(new float[] {0.5f, 0.5f}, within(0.005f));
        }
    }

    @Test
    void storedFormsOfThisReleaseStayReadable() {
        // One input. Bayes: means -8 and 8, deviation 8. Neighbours: both of two rows, with votes 255 and 85.
        Classifier bayes = read(hex("0500 6261796573 0100 02 00000000 8007 0008 00000000 8008 0008"));
        Classifier knn = read(hex("0300 6b6e6e 0100 02 02 0200 00fff6 01550a"));
        InputScaling one = new InputScaling(new float[1], new float[] {1});
        assertThat(new Rounded(bayes, one).probabilities(new float[] {4})[1])
                .isCloseTo((float) (1 / (1 + Math.exp(-1))), within(1e-6f));
        assertThat(new Rounded(knn, one).probabilities(new float[] {4})).containsExactly(0.75f, 0.25f);
    }

    @Property(seed = "5", tries = 400)
    void damagedBytesAreRefusedOrStillGiveProbabilities(
            @ForAll boolean bayes, @ForAll @IntRange(max = 68) int at, @ForAll byte value) {
        Learner learner = bayes ? new BayesLearner(0) : new NeighboursLearner(3, 4);
        byte[] stored = stored(learner.fit(examples(true), AS_THEY_ARE, 1).quantised());
        stored[at] = value;
        Classifier damaged;
        try {
            damaged = read(stored);
        } catch (IctalException refused) {
            assertThat(refused).hasMessageEndingWith(".");
            return;
        }
        float[] probabilities = new float[damaged.classes()];
        damaged.prepare(Arena.forDevice()).classify(new byte[damaged.inputs()], probabilities);
        float sum = 0;
        for (float probability : probabilities) {
            sum += probability;
        }
        assertThat(sum).isCloseTo(1, within(1e-5f));
    }

    /** Both the float form and the integer one, the latter after a trip through its stored bytes. */
    private void assertMatches(Learner learner, Examples examples, int column) {
        Learner.Fitted fitted = learner.fit(examples, AS_THEY_ARE, 1);
        Rounded rounded = new Rounded(read(stored(fitted.quantised())), AS_THEY_ARE);
        assertThat(table).hasSize(60);
        for (float[] row : table) {
            float[] expected = Arrays.copyOfRange(row, column, column + CLASSES);
            assertThat(fitted.unrounded().probabilities(inputs(row))).containsExactly(expected, within(1e-4f));
            assertThat(rounded.probabilities(inputs(row))).containsExactly(expected, within(0.005f));
        }
    }

    private Examples examples(boolean weighted) {
        return new Examples(
                table.stream()
                        .map(row -> new Example(inputs(row), (int) row[0], weighted ? row[1] : 1))
                        .toList(),
                CLASSES);
    }

    private static float[] inputs(float[] row) {
        return Arrays.copyOfRange(row, FIRST_INPUT, BAYES);
    }

    private static byte[] hex(String digits) {
        return HexFormat.of().parseHex(digits.replace(" ", ""));
    }

    private static byte[] stored(Classifier classifier) {
        ByteWriter out = new ByteWriter();
        Classifiers.write(classifier, out);
        return out.toBytes();
    }

    private static Classifier read(byte[] stored) {
        return Classifiers.read(new ByteReader(stored, "the classifier"));
    }
}
