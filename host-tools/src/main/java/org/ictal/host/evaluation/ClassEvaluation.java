package org.ictal.host.evaluation;

import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The result of {@code evaluate} for a model that is no detector. Its fields are those of the JSON form.
 *
 * @param events each unbroken run of windows of one class, judged by their mean probabilities
 * @param subjects by window
 */
public record ClassEvaluation(
        int classEvaluationFormat,
        String tested,
        String split,
        int folds,
        List<String> classes,
        int features,
        ClassScores windows,
        ClassScores events,
        Map<String, ClassScores> subjects,
        List<String> notes)
        implements Result {
    static final int FORMAT = 1;

    private static final double PERCENT = 100;

    @Override
    public ClassEvaluation withNotes(List<String> more) {
        List<String> all = Stream.concat(notes.stream(), more.stream()).toList();
        return new ClassEvaluation(
                classEvaluationFormat, tested, split, folds, classes, features, windows, events, subjects, all);
    }

    @Override
    public void print(PrintWriter out) {
        out.println("Tested: " + tested + ", quantised, " + features + " features. "
                + (folds == 0 ? "No split." : "Split by " + split + " into " + folds + " folds."));
        print("Windows", windows, out);
        print("Events", events, out);
        notes.forEach(note -> out.println("Note: " + note));
    }

    private void print(String title, ClassScores scores, PrintWriter out) {
        out.printf(
                Locale.ROOT,
                "%n%s: %d. Accuracy %.1f%%, weighted F1 %.1f%%, AUC %.3f, log loss %.3f.%n",
                title,
                scores.count(),
                PERCENT * scores.accuracy(),
                PERCENT * scores.weightedF1(),
                scores.auc(),
                scores.logLoss());
        int width = 2
                + Stream.concat(classes.stream(), Stream.of("predicted"))
                        .mapToInt(String::length)
                        .max()
                        .orElseThrow();
        String cell = "%" + width + "s";
        out.println(cells(cell, Stream.concat(Stream.of("predicted"), classes.stream())) + "  accuracy");
        for (int label = 0; label < classes.size(); label++) {
            String counts =
                    cells(cell, Stream.concat(Stream.of(classes.get(label)), scores.confusion().get(label).stream()));
            out.printf(
                    Locale.ROOT,
                    "%s  %7.1f%%%n",
                    counts,
                    PERCENT * scores.classAccuracy().get(label));
        }
    }

    private static String cells(String format, Stream<?> values) {
        return values.map(value -> String.format(Locale.ROOT, format, value)).collect(Collectors.joining());
    }
}
