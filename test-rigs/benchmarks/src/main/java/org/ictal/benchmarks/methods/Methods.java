package org.ictal.benchmarks.methods;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.ictal.benchmarks.data.WholeData;
import org.ictal.core.IctalException;
import org.ictal.core.model.Model;
import org.ictal.host.dataset.Entry;
import org.ictal.host.evaluation.ClassScores;
import org.ictal.host.evaluation.ClassValidation;
import org.ictal.host.progress.Progress;
import org.ictal.host.recipe.Recipe;
import org.ictal.host.rig.Scratch;
import org.ictal.host.training.ModelMaker;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Prints the rows of docs/methods.md. */
@Command(name = "methods", description = "Cross-validate, train, size and time each method, as Markdown rows.")
public final class Methods implements Callable<Integer> {
    private static final int FOLDS = 5;
    private static final double PERCENT = 100;
    private static final double BYTES_PER_KIB = 1024;
    private static final double MILLIS_PER_SECOND = 1000;

    @Spec
    private CommandSpec spec;

    @Parameters(index = "0", paramLabel = "DATA", description = "The folder that holds siena, bonn and delhi.")
    private Path data;

    @Parameters(
            index = "1..*",
            paramLabel = "ROWS",
            description = "RECIPE, FOLDER or RECIPE/FOLDER, such as visibility/bonn (default: every row).")
    private List<String> names = new ArrayList<>();

    @Override
    public Integer call() throws IOException {
        List<Trial> trials = chosen();
        try (Scratch scratch = Scratch.create()) {
            return print(trials, scratch);
        }
    }

    private int print(List<Trial> trials, Scratch scratch) {
        PrintWriter out = spec.commandLine().getOut();
        out.println("| Method | Recipe | Data | Result | Model | Time per window | Fits the device |");
        out.println("|---|---|---|---|---|---|---|");
        int exitCode = ExitCode.OK;
        for (Trial trial : trials) {
            try {
                out.println(row(trial, scratch));
            } catch (IOException | IctalException problem) {
                spec.commandLine()
                        .getErr()
                        .println(trial.recipeName() + " on " + trial.corpus().title() + ": " + problem.getMessage());
                exitCode = ExitCode.SOFTWARE;
            }
        }
        return exitCode;
    }

    private List<Trial> chosen() {
        for (String name : names) {
            if (Trials.ALL.stream().noneMatch(trial -> trial.isNamed(name))) {
                throw new ParameterException(
                        spec.commandLine(), "No row is named '" + name + "'. The rows are in docs/methods.md.");
            }
        }
        return Trials.ALL.stream()
                .filter(trial -> names.isEmpty() || names.stream().anyMatch(trial::isNamed))
                .toList();
    }

    private String row(Trial trial, Scratch scratch) throws IOException {
        Recipe recipe = trial.recipe();
        List<Entry> entries = trial.corpus().read(trial.corpus().home(data, scratch));
        ClassScores scores = ClassValidation.ofRecipe(recipe, entries, FOLDS, Progress.SILENT, WholeData.REFUSE)
                .windows();
        return "| " + trial.method() + " | `" + trial.recipeName() + "` | "
                + trial.corpus().title() + " | " + result(scores) + " | " + cost(recipe, entries) + " |";
    }

    private static String result(ClassScores scores) {
        String accuracy = String.format(Locale.ROOT, "%.1f%%", PERCENT * scores.accuracy());
        return scores.classAccuracy().size() == 2
                ? String.format(Locale.ROOT, "%s, AUC %.3f", accuracy, scores.auc())
                : String.format(Locale.ROOT, "%s, F1 %.1f%%", accuracy, PERCENT * scores.weightedF1());
    }

    private static String cost(Recipe recipe, List<Entry> entries) throws IOException {
        DeviceCost cost;
        try {
            Model model = new ModelMaker(Progress.SILENT, WholeData.REFUSE)
                    .train(recipe.name(), recipe, entries)
                    .model();
            cost = DeviceCost.of(model, entries.get(0));
        } catch (IctalException tooLarge) {
            // The same recipe has just been trained on these recordings, so only the device's limits are left.
            return "- | - | no: too large to store";
        }
        return String.format(
                Locale.ROOT,
                "%.1f KiB | %.2f ms | %s",
                cost.fileBytes() / BYTES_PER_KIB,
                cost.secondsPerWindow() * MILLIS_PER_SECOND,
                fit(cost));
    }

    private static String fit(DeviceCost cost) {
        if (!cost.admitted()) {
            return "no: too large";
        }
        return cost.keepsUp() ? "yes, in " + Math.round(cost.memoryBytes() / BYTES_PER_KIB) + " KiB" : "no: too slow";
    }
}
