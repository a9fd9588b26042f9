package org.ictal.host.evaluation;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.ictal.core.IctalException;
import org.ictal.core.alarm.Sensitivity;
import org.ictal.core.model.Pipeline;
import org.ictal.host.dataset.Entry;
import org.ictal.host.dataset.Problem;
import org.ictal.host.measured.MeasuredData;
import org.ictal.host.measured.Stretch;
import org.ictal.host.progress.Progress;
import org.ictal.host.recipe.Recipe;
import org.ictal.host.recipe.Split;
import org.ictal.host.training.Attachments;
import org.ictal.host.training.Fold;
import org.ictal.host.training.Lesson;
import org.ictal.host.training.Trainer;

/**
 * Runs the whole of training on each fold's training part, and the quantised result on the rest. The
 * trainer is never handed a test stretch, so scaling, features and thresholds cannot depend on one.
 */
public final class CrossValidation {
    private static final List<Double> CURVE_SHARES = List.of(0.25, 0.5, 0.75, 1.0);

    private final Recipe recipe;
    private final Split split;
    private final int subjectFolds;
    private final List<Pass> passes;
    private final List<String> notes = new ArrayList<>();
    private List<Entry> borrowed = List.of();
    private BiConsumer<Pipeline, List<Entry>> foldObserver = (pipeline, heldOut) -> {};
    private int folds;

    /** The outcomes of training on one share of each fold. */
    private static final class Pass {
        final double share;
        final List<Outcome> outcomes = new ArrayList<>();
        int trainingSeizures;

        Pass(double share) {
            this.share = share;
        }
    }

    /** Good for one {@link #run}. */
    public CrossValidation(Recipe recipe, Split split, int subjectFolds, boolean learningCurve) {
        this.recipe = recipe;
        this.split = split;
        this.subjectFolds = subjectFolds;
        passes = (learningCurve ? CURVE_SHARES : List.of(1.0))
                .stream().map(Pass::new).toList();
    }

    /** Adds recordings of other electrodes to the training side of every fold that does not test their subject. */
    public CrossValidation borrowing(List<Entry> others) {
        borrowed = List.copyOf(others);
        if (!borrowed.isEmpty()) {
            notes.add("Also trained on " + borrowed.size() + " borrowed recordings, which were not tested.");
        }
        return this;
    }

    /** Shows each fold's pipeline, with the recordings that it is tested on, to further tests. */
    public CrossValidation afterEachFold(BiConsumer<Pipeline, List<Entry>> observer) {
        foldObserver = observer;
        return this;
    }

    public Evaluation run(List<Entry> labelled, Progress progress, Consumer<Problem> problems) throws IOException {
        noteWhatFlatters(labelled);
        if (split == Split.SUBJECT) {
            runGroup(labelled, progress, problems);
        } else {
            runEachSubject(labelled, progress, problems);
        }
        if (folds == 0) {
            throw new IctalException(
                    split == Split.SUBJECT
                            ? "a split by subject needs two subjects with seizures. For one person use --split time."
                            : "a personal split needs a subject with two seizures. Try --split subject.");
        }
        List<Evaluation.LearningPoint> curve = new ArrayList<>();
        for (Pass pass : passes.size() > 1 ? passes : List.<Pass>of()) {
            curve.add(new Evaluation.LearningPoint(
                    pass.share,
                    (double) pass.trainingSeizures / folds,
                    new Summary(pass.outcomes).overall(Sensitivity.NORMAL)));
        }
        return new Summary(passes.get(passes.size() - 1).outcomes)
                .evaluation(
                        "recipe " + recipe.name() + ", seed " + recipe.seed(),
                        split.name().toLowerCase(Locale.ROOT),
                        folds,
                        curve,
                        notes);
    }

    private void noteWhatFlatters(List<Entry> labelled) {
        long seen = recipe.prior()
                .map(prior -> Attachments.countSeen(prior, labelled))
                .orElse(0L);
        if (seen > 0) {
            notes.add(
                    "The recipe's prior was trained on " + seen + " of these recordings, so these figures flatter it.");
        }
        long nameless = labelled.stream().filter(entry -> !entry.subjectKnown()).count();
        if (split == Split.SUBJECT && nameless > 0) {
            notes.add(nameless + " recordings name no subject, so one person may be on both sides of a fold.");
        }
    }

    /** Each subject is measured apart, since their channels may differ. */
    private void runEachSubject(List<Entry> labelled, Progress progress, Consumer<Problem> problems)
            throws IOException {
        Map<String, List<Entry>> subjects = labelled.stream()
                .collect(Collectors.groupingBy(Entry::subject, LinkedHashMap::new, Collectors.toList()));
        List<String> leftOut = new ArrayList<>();
        try (Progress.Task task = progress.begin("Subjects", subjects.size())) {
            for (Map.Entry<String, List<Entry>> subject : subjects.entrySet()) {
                int foldsBefore = folds;
                try {
                    runGroup(subject.getValue(), Progress.SILENT, problems);
                    if (folds == foldsBefore) {
                        leftOut.add(subject.getKey());
                    }
                } catch (IctalException problem) {
                    problems.accept(Problem.of(subject.getValue().get(0).path(), problem));
                }
                task.advance(1);
            }
        }
        if (!leftOut.isEmpty()) {
            notes.add("Not tested, having fewer than two seizures: " + String.join(", ", leftOut) + ".");
        }
    }

    private void runGroup(List<Entry> entries, Progress progress, Consumer<Problem> problems) throws IOException {
        try (MeasuredData data = MeasuredData.forRecipe(recipe, entries)) {
            List<Fold> dealt = foldsOf(data.measure(entries, progress, problems));
            List<Stretch> lent = data.borrow(borrowed, progress, problems);
            Trainer trainer = new Trainer(recipe, new Lesson(data.frontEnd(), recipe.labelling(entries)));
            try (Progress.Task task = progress.begin("Folds", (long) dealt.size() * passes.size() * Trainer.STEPS)) {
                for (Fold fold : dealt) {
                    passes.forEach(pass -> runFold(fold.borrowing(lent), pass, trainer, task));
                    folds++;
                }
            }
        }
    }

    private List<Fold> foldsOf(List<Stretch> stretches) {
        return switch (split) {
            case SUBJECT -> Fold.byGroup(stretches, Stretch::subject, subjectFolds);
            case SEIZURE -> Splits.bySeizure(stretches);
            case TIME -> Splits.inTimeOrder(stretches);
        };
    }

    private void runFold(Fold fold, Pass pass, Trainer trainer, Progress.Task task) {
        List<Stretch> training = shareOf(fold.fitting(), pass.share);
        Pipeline pipeline = trainer.train(training, task).pipeline();
        pass.trainingSeizures += training.stream()
                .mapToInt(each -> each.labels().seizures().size())
                .sum();
        pass.outcomes.addAll(fold.heldOut().parallelStream()
                .map(stretch -> Outcome.of(stretch, pipeline))
                .toList());
        foldObserver.accept(
                pipeline, fold.heldOut().stream().map(Stretch::entry).toList());
    }

    /** Drops the last of the subjects (or stretches) that have seizures. Background stays, to set the threshold. */
    private List<Stretch> shareOf(List<Stretch> stretches, double share) {
        Function<Stretch, Object> group = split == Split.SUBJECT ? Stretch::subject : each -> each;
        List<Object> ictal = stretches.stream()
                .filter(Stretch::hasSeizure)
                .map(group)
                .distinct()
                .toList();
        List<Object> dropped = ictal.subList((int) Math.ceil(share * ictal.size()), ictal.size());
        return stretches.stream()
                .filter(each -> !dropped.contains(group.apply(each)))
                .toList();
    }
}
