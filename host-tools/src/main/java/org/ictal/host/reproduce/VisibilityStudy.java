package org.ictal.host.reproduce;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ForkJoinTask;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ictal.core.classifier.InputScaling;
import org.ictal.core.kernel.Distance;
import org.ictal.host.dataset.Entry;
import org.ictal.host.dataset.Problem;
import org.ictal.host.evaluation.ClassEvaluation;
import org.ictal.host.evaluation.ClassValidation;
import org.ictal.host.learn.Example;
import org.ictal.host.learn.Examples;
import org.ictal.host.learn.ForestLearner;
import org.ictal.host.learn.Learner;
import org.ictal.host.learn.Rounded;
import org.ictal.host.progress.Progress;
import org.ictal.host.recipe.Recipe;
import org.ictal.host.recipe.Variations;
import org.ictal.host.reproduce.BonnSets.Piece;
import org.ictal.host.svm.Classes;
import org.ictal.host.svm.Gram;
import org.ictal.host.svm.Grid;
import org.ictal.host.svm.Partition;

/** Tables 1 and 2 of Averty, Daré-Emzivat and Boudraa (2022), under their split and under a stricter one. */
public final class VisibilityStudy {
    public static final String PAPER = "paper";
    public static final String GROUPED = "grouped";

    private static final String OUR_RECIPE = "visibility-plus";
    private static final String ALL_OTHERS = "ABCD";
    private static final List<String> OTHERS = List.of("A", "B", "C", "D", ALL_OTHERS);

    private static final String FOREST = "hvg-forest";
    private static final List<String> METHODS = List.of("hvg-js", "hvg-tv", "hvg-euclidean", FOREST);
    private static final Map<String, Distance> DISTANCES = Map.of(
            "hvg-js", Distance.JENSEN_SHANNON, "hvg-tv", Distance.TOTAL_VARIATION, "hvg-euclidean", Distance.EUCLIDEAN);
    private static final Learner FOREST_LEARNER = new ForestLearner(50, 32, 1);

    private static final int FOLDS = 10;
    private static final int REPEATS = 5;
    /** The grid is most of the work, so it is searched on fewer folds than are reported. */
    private static final int PAPER_TUNING_FOLDS = 5;

    private static final int INNER_TUNING_FOLDS = 2;
    private static final long SEED = 1;

    /** The figures are shares from 0 to 1. A seizure, set E, is the positive class. */
    public record Row(
            String comparison, String method, String split, double accuracy, double sensitivity, double specificity) {}

    /** The notes say what the evaluation of our recipe had to leave out. */
    public record Results(List<Row> rows, List<String> notes) {}

    private final String others;
    private final List<Piece> pieces;
    private final int[] labels;

    private VisibilityStudy(BonnSets sets, String others) {
        this.others = others;
        pieces = sets.piecesOf(others + BonnSets.SEIZURES);
        labels = pieces.stream().mapToInt(piece -> piece.isSeizure() ? 1 : 0).toArray();
    }

    public static Results run(List<Entry> entries, Progress progress, Consumer<Problem> problems) throws IOException {
        BonnSets sets = new BonnSets(entries, FOLDS);
        try (Progress.Task task = progress.begin("Experiments", (long) OTHERS.size() * METHODS.size() + 1)) {
            // The experiments differ tenfold in length, so each is a job of its own for any idle core to take.
            List<ForkJoinTask<List<Row>>> jobs = new ArrayList<>();
            for (String others : OTHERS) {
                VisibilityStudy study = new VisibilityStudy(sets, others);
                METHODS.forEach(method -> jobs.add(ForkJoinTask.adapt(() -> study.test(method, task))));
            }
            ForkJoinTask.invokeAll(jobs);
            ClassEvaluation ours = testOurs(sets, problems);
            task.advance(1);
            List<Row> rows = new ArrayList<>();
            jobs.forEach(job -> rows.addAll(job.join()));
            rows.add(row(ALL_OTHERS, OUR_RECIPE, GROUPED, ours.windows().confusion()));
            return new Results(rows, ours.notes());
        }
    }

    /** Through the whole pipeline, as {@code evaluate} does it. */
    private static ClassEvaluation testOurs(BonnSets sets, Consumer<Problem> problems) throws IOException {
        String classes = sets.className(ALL_OTHERS) + " " + sets.className(String.valueOf(BonnSets.SEIZURES));
        Recipe recipe = Variations.of(Recipe.load(OUR_RECIPE), List.of("task = folders", "classes = " + classes));
        return ClassValidation.ofRecipe(recipe, sets.filesOf(BonnSets.LETTERS), FOLDS, Progress.SILENT, problems);
    }

    private List<Row> test(String method, Progress.Task task) {
        List<Partition> repeated = IntStream.range(0, REPEATS)
                .mapToObj(repeat -> Deal.byPiece(pieces, SEED + repeat).folds(FOLDS))
                .flatMap(List::stream)
                .toList();
        Distance distance = DISTANCES.get(method);
        List<Row> rows = distance == null
                ? List.of(
                        score(method, PAPER, repeated, this::forest),
                        score(method, GROUPED, Deal.byFile(pieces, SEED).folds(FOLDS), this::forest))
                : machines(method, distance, repeated);
        task.advance(1);
        return rows;
    }

    private List<Row> machines(String method, Distance distance, List<Partition> repeated) {
        int[][] levels = pieces.stream()
                .map(piece ->
                        piece.levels().stream().mapToInt(Integer::intValue).toArray())
                .toArray(int[][]::new);
        Gram gram = new Gram(levels, distance, 1.0 / Distance.TOP_LEVEL);
        Classes classes = Classes.unweighted(labels, 2);

        // The paper has no inner folds, so the pieces that it tests on help to pick the point.
        Grid.Point onAll =
                Grid.PAPER.best(classes, gram, Deal.byPiece(pieces, SEED).folds(PAPER_TUNING_FOLDS));
        Deal byFile = Deal.byFile(pieces, SEED);
        return List.of(
                score(method, PAPER, repeated, fold -> onAll.predict(classes, gram, fold)),
                score(
                        method,
                        GROUPED,
                        byFile.folds(FOLDS),
                        fold -> Grid.PAPER
                                .best(classes, gram, byFile.folds(fold.fitting(), INNER_TUNING_FOLDS))
                                .predict(classes, gram, fold)));
    }

    private int[] forest(Partition fold) {
        Examples examples = new Examples(
                Arrays.stream(fold.fitting())
                        .mapToObj(row -> new Example(shares(row), labels[row], 1))
                        .toList(),
                2);
        InputScaling scaling = FOREST_LEARNER.scalingFor(examples);
        Rounded forest = new Rounded(FOREST_LEARNER.fit(examples, scaling, SEED).quantised(), scaling);
        return Arrays.stream(fold.heldOut())
                .mapToObj(row -> forest.probabilities(shares(row)))
                .mapToInt(votes -> votes[1] > votes[0] ? 1 : 0)
                .toArray();
    }

    private float[] shares(int row) {
        List<Integer> levels = pieces.get(row).levels();
        float[] shares = new float[levels.size()];
        for (int degree = 0; degree < shares.length; degree++) {
            shares[degree] = (float) levels.get(degree) / Distance.TOP_LEVEL;
        }
        return shares;
    }

    private Row score(String method, String split, List<Partition> folds, Function<Partition, int[]> predictor) {
        int[][] counts = new int[2][2];
        for (Partition fold : folds) {
            int[] heldOut = fold.heldOut();
            int[] predicted = predictor.apply(fold);
            for (int i = 0; i < heldOut.length; i++) {
                counts[labels[heldOut[i]]][predicted[i]]++;
            }
        }
        return row(
                others,
                method,
                split,
                Stream.of(counts).map(each -> List.of(each[0], each[1])).toList());
    }

    /** {@code confusion} is by true class, then by predicted class. */
    private static Row row(String others, String method, String split, List<List<Integer>> confusion) {
        double cleared = confusion.get(0).get(0);
        double found = confusion.get(1).get(1);
        double negatives = cleared + confusion.get(0).get(1);
        double positives = found + confusion.get(1).get(0);
        return new Row(
                others + "-" + BonnSets.SEIZURES,
                method,
                split,
                (cleared + found) / (negatives + positives),
                found / positives,
                cleared / negatives);
    }
}
