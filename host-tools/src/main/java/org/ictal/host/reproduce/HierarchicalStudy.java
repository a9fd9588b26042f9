package org.ictal.host.reproduce;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.ictal.core.IctalException;
import org.ictal.host.dataset.Entry;
import org.ictal.host.dataset.Problem;
import org.ictal.host.evaluation.ClassEvaluation;
import org.ictal.host.evaluation.ClassValidation;
import org.ictal.host.evaluation.Splits;
import org.ictal.host.measured.MeasuredData;
import org.ictal.host.progress.Progress;
import org.ictal.host.recipe.Recipe;
import org.ictal.host.recipe.Variations;
import org.ictal.host.training.Fold;
import org.ictal.host.training.Lesson;
import org.ictal.host.training.Trainer;

/**
 * Figures 5 and 6 of Ghoroghchian, Draper and Genov: their graph features beside the Kaggle winner's, with
 * a forest for each subject, on all of that subject's channels. Each seizure is held out in turn.
 */
public final class HierarchicalStudy {
    public static final String WINNER = "kaggle";
    public static final String GRAPHS = "hierarchical";

    private static final List<String> ONE_SUBJECT =
            List.of("task = seizure-windows", "channels = any", "reference = auto", "each-channel = yes");
    /** The paper's claim is 75% fewer. */
    private static final int WINNERS_FEATURES_PER_KEPT = 4;

    /** The AUC is over the windows of all a subject's folds together. */
    public record Score(double auc, int features) {}

    public record Row(String corpus, String subject, int seizures, Score winner, Score graphs) {}

    /** The notes say who was not tested, and what was left out. */
    public record Results(List<Row> rows, List<String> notes) {}

    private final Recipe winner = Variations.of(Recipe.load(WINNER), ONE_SUBJECT);
    private final Recipe graphs = Variations.of(Recipe.load(GRAPHS), ONE_SUBJECT);
    private final List<String> notes = new ArrayList<>();
    private final Consumer<Problem> problems;

    private HierarchicalStudy(Consumer<Problem> problems) {
        this.problems = problems;
    }

    public static Results run(List<Entry> labelled, Progress progress, Consumer<Problem> problems) throws IOException {
        HierarchicalStudy study = new HierarchicalStudy(problems);
        List<List<Entry>> subjects = List.copyOf(labelled.stream()
                .collect(Collectors.groupingBy(
                        entry -> List.of(entry.corpus(), entry.subject()), LinkedHashMap::new, Collectors.toList()))
                .values());
        List<Row> rows = new ArrayList<>();
        List<String> untested = new ArrayList<>();
        try (Progress.Task task = progress.begin("Subjects", subjects.size())) {
            for (List<Entry> entries : subjects) {
                if (seizuresIn(entries) < 2) {
                    untested.add(entries.get(0).subject());
                } else {
                    study.compare(entries).ifPresent(rows::add);
                }
                task.advance(1);
            }
        }
        if (rows.isEmpty()) {
            throw new IctalException("no subject has two usable seizures, one to learn from and one to hold out."
                    + " Give recordings in a folder for each subject, such as sub-01.");
        }
        if (!untested.isEmpty()) {
            study.notes.add("Not tested, having fewer than two seizures: " + String.join(", ", untested) + ".");
        }
        return new Results(rows, study.notes);
    }

    private static int seizuresIn(List<Entry> entries) {
        return entries.stream()
                .mapToInt(entry -> entry.labels().orElseThrow().seizures().size())
                .sum();
    }

    private Optional<Row> compare(List<Entry> entries) throws IOException {
        Entry first = entries.get(0);
        try {
            ClassEvaluation ofWinner = validate(winner, entries, problems);
            int mostKept = Math.min(graphs.features().mostKept(), ofWinner.features() / WINNERS_FEATURES_PER_KEPT);
            // The same files would give the same problems again.
            ClassEvaluation ofGraphs =
                    validate(Variations.of(graphs, List.of("features = " + mostKept)), entries, repeated -> {});
            ofWinner.notes().forEach(note -> notes.add(first.subject() + ": " + note));
            return Optional.of(
                    new Row(first.corpus(), first.subject(), ofWinner.folds(), score(ofWinner), score(ofGraphs)));
        } catch (IctalException problem) {
            problems.accept(Problem.of(first.path(), problem));
            return Optional.empty();
        }
    }

    private static Score score(ClassEvaluation evaluation) {
        return new Score(evaluation.windows().auc(), evaluation.features());
    }

    private static ClassEvaluation validate(Recipe recipe, List<Entry> entries, Consumer<Problem> problems)
            throws IOException {
        try (MeasuredData data = MeasuredData.forRecipe(recipe, entries);
                Progress.Task silent = Progress.SILENT.begin("Folds", 0)) {
            Lesson lesson = new Lesson(data.frontEnd(), recipe.labelling(entries));
            List<Fold> folds = Splits.bySeizure(data.measure(entries, Progress.SILENT, problems));
            if (folds.isEmpty()) {
                throw new IctalException("this subject has no two seizures that can be read and kept apart.");
            }
            ClassValidation validation = new ClassValidation(lesson);
            Trainer trainer = new Trainer(recipe, lesson);
            for (Fold fold : folds) {
                validation.test(trainer.train(fold.fitting(), silent).pipeline(), fold.heldOut());
            }
            return validation.result("recipe " + recipe.name(), "seizure", folds.size());
        }
    }
}
