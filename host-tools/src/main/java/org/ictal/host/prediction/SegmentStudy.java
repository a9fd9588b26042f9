package org.ictal.host.prediction;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ictal.core.IctalException;
import org.ictal.host.dataset.Entry;
import org.ictal.host.dataset.Problem;
import org.ictal.host.dataset.Repeats;
import org.ictal.host.evaluation.ClassScores;
import org.ictal.host.evaluation.ClassValidation;
import org.ictal.host.labels.Labels;
import org.ictal.host.learn.Epoch;
import org.ictal.host.measured.MeasuredData;
import org.ictal.host.measured.Stretch;
import org.ictal.host.progress.Progress;
import org.ictal.host.recipe.Recipe;
import org.ictal.host.recipe.Variations;
import org.ictal.host.training.Fold;
import org.ictal.host.training.Lesson;
import org.ictal.host.training.Trained;
import org.ictal.host.training.Trainer;

/**
 * Lieggi's three models, and three forests to compare them with, on short segments that are filed by state. Such
 * data has no time and no seizure to split by, so this shows what can be told apart and not what can be predicted.
 */
public record SegmentStudy(List<Row> rows, List<String> notes) {
    private static final int FOLDS = 5;
    private static final List<String> STATES = List.of("interictal", "preictal", "ictal");
    private static final List<String> PHASES = STATES.subList(0, 2);

    /** Each segment is one window, so none may be longer than a recipe's window. */
    private static final double LONGEST_WINDOW_SECONDS = 10;

    private static final List<String> FOREST = List.of("tree.depth", "tree.leaf-size", "classifier = forest");

    private static final List<Method> METHODS = List.of(
            new Method("statistics-tree", "prediction-tree", List.of(), true),
            new Method("statistics-logistic", "prediction-logistic", List.of(), true),
            new Method("raw-cnn", "prediction-cnn", List.of("cnn.input = 1x*"), false),
            new Method("statistics-forest", "prediction-tree", FOREST, false),
            new Method("band-forest", "prediction-tree", with(FOREST, List.of("families = spectrum")), false),
            new Method("spectral-forest", "prediction-tree", with(FOREST, List.of("families = welch")), false));

    /** {@code bySize} is whether the paper gives it a learning curve over the amount of data. */
    private record Method(String name, String recipe, List<String> changes, boolean bySize) {}

    /** One method on one set of classes, with the last class as the positive one. */
    public record Row(
            String states, String method, ClassScores scores, List<CurvePoint> learningCurve, List<Epoch> epochs) {}

    public static SegmentStudy of(List<Entry> labelled, Progress progress, Consumer<Problem> problems)
            throws IOException {
        Repeats found = Repeats.among(inStates(labelled, STATES));
        requireEveryState(found.distinct());
        List<String> notes = new ArrayList<>();
        for (Repeats.Repeat repeat : found.repeats()) {
            notes.add("Left out " + repeat.copy().relativePath() + ", which repeats "
                    + repeat.original().relativePath() + ".");
        }
        if (!found.distinct().stream().allMatch(Entry::subjectKnown)) {
            notes.add(ClassValidation.MAY_LEAK);
        }
        notes.add("These are segments with no times, so sensitivity and time in warning cannot be measured.");
        notes.add("Precision, recall, F1 and AUC are those of a case's last state against the others.");
        List<Row> rows = new ArrayList<>();
        try (Progress.Task task = progress.begin("Methods", 2L * METHODS.size())) {
            for (List<String> states : List.of(PHASES, STATES)) {
                for (Method method : METHODS) {
                    rows.add(run(method, states, inStates(found.distinct(), states), problems));
                    task.advance(1);
                }
            }
        }
        return new SegmentStudy(rows, notes);
    }

    private static List<Entry> inStates(List<Entry> entries, List<String> states) {
        return entries.stream().filter(entry -> states.contains(stateOf(entry))).toList();
    }

    private static String stateOf(Entry entry) {
        return entry.labels().flatMap(Labels::className).orElse("").toLowerCase(Locale.ROOT);
    }

    private static void requireEveryState(List<Entry> entries) {
        for (String state : STATES) {
            int count = inStates(entries, List.of(state)).size();
            if (count < FOLDS) {
                throw new IctalException("found " + count + " different segments in a folder named " + state
                        + ", and need " + FOLDS + ". Give the folder that holds " + String.join(", ", STATES) + ".");
            }
        }
        if (entries.stream().anyMatch(entry -> entry.format().channels() != 1)) {
            throw new IctalException("this study takes segments of one channel. For others, use 'ictal evaluate'"
                    + " with a recipe that has 'task = folders'.");
        }
    }

    private static Row run(Method method, List<String> states, List<Entry> entries, Consumer<Problem> problems)
            throws IOException {
        Recipe recipe = Variations.of(Recipe.load(method.recipe()), with(method.changes(), task(states, entries)));
        boolean bySize = method.bySize() && states.equals(PHASES);
        try (MeasuredData data = MeasuredData.forRecipe(recipe, entries)) {
            Lesson lesson = new Lesson(data.frontEnd(), recipe.labelling(entries));
            ClassValidation validation = new ClassValidation(lesson);
            Curve curve = new Curve();
            List<Epoch> epochs = List.of();
            for (Fold fold : lesson.folds(data.measure(entries, Progress.SILENT, problems), FOLDS)) {
                for (double share : Curve.shares(bySize)) {
                    List<Stretch> fitting = shareOf(fold.fitting(), share);
                    Trained trained = new Trainer(recipe, lesson).train(fitting, Progress.SILENT.begin("", 0));
                    if (bySize) {
                        curve.add(share, lesson, trained.pipeline(), new Fold(fitting, fold.heldOut()));
                    }
                    if (share == 1) {
                        validation.test(trained.pipeline(), fold.heldOut());
                        epochs = trained.history();
                    }
                }
            }
            ClassScores scores = validation.result(method.name(), "file", FOLDS).windows();
            return new Row(String.join("-", states), method.name(), scores, curve.points(), epochs);
        }
    }

    /** The recipe lines that make each segment one window, at its own rate. */
    private static List<String> task(List<String> states, List<Entry> entries) {
        double seconds = entries.stream().mapToDouble(Entry::durationSeconds).reduce(LONGEST_WINDOW_SECONDS, Math::min);
        return List.of(
                "task = folders",
                "classes = " + String.join(" ", states),
                "prediction.preictal-minutes",
                "prediction.interictal-minutes",
                "prediction.horizon-minutes",
                "rate-hz = " + entries.get(0).format().rateHz(),
                "window-seconds = " + seconds,
                "hop-seconds = " + seconds);
    }

    /** The first files of each state. */
    private static List<Stretch> shareOf(List<Stretch> stretches, double share) {
        return stretches.stream()
                .collect(Collectors.groupingBy(each -> stateOf(each.entry()), TreeMap::new, Collectors.toList()))
                .values()
                .stream()
                .flatMap(own -> own.stream().limit((long) Math.ceil(share * own.size())))
                .toList();
    }

    private static List<String> with(List<String> first, List<String> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }
}
