package org.ictal.host.svm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.ictal.core.classifier.InputScaling;
import org.ictal.core.kernel.Distance;
import org.ictal.host.learn.Example;
import org.ictal.host.learn.Examples;
import org.ictal.host.learn.Learner;
import org.ictal.host.learn.Origin;
import org.ictal.host.learn.Rounded;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class SvmTest {
    private static final Grid SMALL = new Grid(List.of(1.0, 100.0), List.of(1.0, 10.0));

    @ParameterizedTest
    @CsvSource({"JENSEN_SHANNON,5", "TOTAL_VARIATION,6", "EUCLIDEAN,7", "GAUSSIAN,8"})
    void decisionsAreThoseOfScikitLearn(Distance distance, int column) throws IOException {
        List<double[]> table = table();
        Gram gram = gram(table, distance);
        gram.setGamma(5);
        int[] even = IntStream.range(0, table.size() / 2).map(row -> 2 * row).toArray();

        Margin margin = Margin.fit(classes(table), gram, even, 0, 1, 10);

        for (int row = 0; row < table.size(); row++) {
            assertThat(margin.decide(gram, row)).isCloseTo(table.get(row)[column], within(0.01));
        }
    }

    @Property(seed = "1", tries = 10)
    void theSearchFindsWhatTryingEveryPointFinds(@ForAll Distance distance, @ForAll long seed) throws IOException {
        List<double[]> table = table();
        Gram gram = gram(table, distance);
        Classes classes = classes(table);
        int[] foldOfRow = new Random(seed).ints(table.size(), 0, 3).toArray();
        List<Partition> folds = Partition.folds(IntStream.range(0, table.size()).toArray(), 3, row -> foldOfRow[row]);
        List<Grid.Point> points = new ArrayList<>();
        List<Double> mistakes = new ArrayList<>();
        for (double gamma : Grid.PAPER.gammas()) {
            gram.setGamma(gamma);
            for (double cost : Grid.PAPER.costs()) {
                points.add(new Grid.Point(cost, gamma));
                mistakes.add(folds.stream()
                        .mapToDouble(fold ->
                                Machine.fit(classes, gram, fold.fitting(), cost).mistakes(fold.heldOut()))
                        .sum());
            }
        }

        assertThat(Grid.PAPER.best(classes, gram, folds))
                .isEqualTo(points.get(mistakes.indexOf(Collections.min(mistakes))));
    }

    @ParameterizedTest
    @EnumSource(Distance.class)
    void theIntegerMachineLearnsThreeClassesAndAgreesWithTheFloatOne(Distance distance) {
        Examples examples = new Examples(distributions(1, 60, 40, 20), 3);
        Learner learner = new SvmLearner(distance, SMALL, 100);
        InputScaling scaling = learner.scalingFor(examples);
        Learner.Fitted fitted = learner.fit(examples, scaling, 1);
        Rounded device = new Rounded(fitted.quantised(), scaling);

        int right = 0;
        for (Example row : distributions(2, 30, 30, 30)) {
            float[] probabilities = device.probabilities(row.values());
            assertThat(probabilities).containsExactly(fitted.unrounded().probabilities(row.values()), within(0.05f));
            right += probabilities[row.label()] > 0.5 ? 1 : 0;
        }
        assertThat(right).isGreaterThanOrEqualTo(80);
    }

    @Test
    void aLargeClassIsThinnedAndKeepsItsWeight() {
        Sample sample = Sample.of(new Examples(distributions(1, 500, 10), 2), 50, 1);

        assertThat(sample.rows())
                .hasSize(50)
                .filteredOn(row -> row.label() == 1)
                .hasSize(10);
        assertThat(40 * sample.classes().weight(0))
                .isCloseTo(10 * sample.classes().weight(1), within(1e-9));
    }

    @Test
    void tuningKeepsSubjectsWhole() {
        List<Example> rows = new ArrayList<>();
        for (Example row : distributions(1, 40, 40)) {
            rows.add(new Example(row.values(), row.label(), 1, new Origin("sub-" + rows.size() % 5, "run", 0, 1)));
        }
        Sample sample = Sample.of(new Examples(rows, 2), 100, 1);

        for (Partition fold : sample.folds(3)) {
            assertThat(subjects(sample, fold.heldOut()))
                    .isNotEmpty()
                    .doesNotContainAnyElementsOf(subjects(sample, fold.fitting()));
        }
    }

    @Test
    void oneWindowOfEachClassIsEnough() {
        Examples examples = new Examples(distributions(1, 1, 1), 2);
        Learner learner = new SvmLearner(Distance.GAUSSIAN, SMALL, 100);
        InputScaling scaling = learner.scalingFor(examples);
        Rounded device = new Rounded(learner.fit(examples, scaling, 1).quantised(), scaling);

        assertThat(device.probabilities(examples.rows().get(1).values())[1]).isGreaterThan(0.5f);
    }

    @Test
    void theJensenShannonKernelRefusesWhatIsNoDistribution() {
        Examples examples = new Examples(List.of(new Example(new float[] {0.5f, -1}, 0, 1)), 2);
        assertThatThrownBy(() -> new SvmLearner(Distance.JENSEN_SHANNON, SMALL, 100).scalingFor(examples))
                .hasMessageContaining("a feature is negative")
                .hasMessageContaining("svm.kernel = gaussian");
    }

    private static List<String> subjects(Sample sample, int[] rows) {
        return Arrays.stream(rows)
                .mapToObj(row -> sample.rows().get(row).origin().orElseThrow().subject())
                .toList();
    }

    /** Class n has extra weight in place n. Each class weighs one. */
    private static List<Example> distributions(long seed, int... sizes) {
        Random random = new Random(seed);
        List<Example> rows = new ArrayList<>();
        for (int label = 0; label < sizes.length; label++) {
            for (int row = 0; row < sizes[label]; row++) {
                float[] shares = new float[5];
                for (int draw = 0; draw < 200; draw++) {
                    shares[random.nextInt(6) == 0 ? label : random.nextInt(shares.length)] += 1f / 200;
                }
                rows.add(new Example(shares, label, 1.0 / sizes[label]));
            }
        }
        return rows;
    }

    private static Gram gram(List<double[]> table, Distance distance) {
        int[][] levels = table.stream()
                .map(row ->
                        Arrays.stream(row, 1, 5).mapToInt(level -> (int) level).toArray())
                .toArray(int[][]::new);
        return new Gram(levels, distance, 1.0 / Distance.TOP_LEVEL);
    }

    private static Classes classes(List<double[]> table) {
        return Classes.unweighted(table.stream().mapToInt(row -> (int) row[0]).toArray(), 2);
    }

    private static List<double[]> table() throws IOException {
        try (InputStream in = SvmTest.class.getResourceAsStream("decisions.csv")) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .map(line -> Arrays.stream(line.split(",", -1))
                            .mapToDouble(Double::parseDouble)
                            .toArray())
                    .toList();
        }
    }
}
