package org.ictal.host.prediction;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.ictal.core.Require;
import org.ictal.host.evaluation.ClassScores;
import org.ictal.host.files.TableWriter;
import org.ictal.host.learn.Epoch;
import org.ictal.host.page.Page;
import org.ictal.host.prediction.SegmentStudy.Row;
import org.ictal.recording.AtomicFile;

/** A {@link SegmentStudy} as tables and a page. Shares are in percent. */
public final class StudyFiles {
    private static final int PERCENT = 100;
    private static final int DECIMALS = 4;

    private StudyFiles() {}

    public static void write(SegmentStudy study, Path folder) throws IOException {
        Files.createDirectories(folder);
        write(results(study), folder.resolve("results.csv"));
        write(curves(study), folder.resolve("learning-curves.csv"));
        write(epochs(study), folder.resolve("epochs.csv"));
        AtomicFile.write(
                folder.resolve("index.html"),
                new Page("Prediction on segments").withCharts().render("prediction/study.jte", study));
    }

    /** The headings, then a row for each case and method. Precision, recall, F1 and AUC are the last class's. */
    public static List<List<String>> results(SegmentStudy study) {
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of("case", "method", "segments", "accuracy", "precision", "recall", "f1", "auc", "log_loss"));
        for (Row row : study.rows()) {
            ClassScores scores = row.scores();
            int last = scores.confusion().size() - 1;
            double right = scores.confusion().get(last).get(last);
            int said =
                    scores.confusion().stream().mapToInt(each -> each.get(last)).sum();
            int truly = scores.confusion().get(last).stream()
                    .mapToInt(count -> count)
                    .sum();
            rows.add(List.of(
                    row.states(),
                    row.method(),
                    Integer.toString(scores.count()),
                    percent(scores.accuracy()),
                    percent(right / said),
                    percent(right / truly),
                    percent(2 * right / (said + truly)),
                    number(scores.auc()),
                    number(scores.logLoss())));
        }
        return rows;
    }

    private static List<List<String>> curves(SegmentStudy study) {
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of("case", "method", "training_segments", "training_loss", "test_loss", "test_accuracy"));
        for (Row row : study.rows()) {
            for (CurvePoint point : row.learningCurve()) {
                rows.add(List.of(
                        row.states(),
                        row.method(),
                        number(point.trainingWindows()),
                        number(point.trainingLoss()),
                        number(point.testLoss()),
                        percent(point.testAccuracy())));
            }
        }
        return rows;
    }

    private static List<List<String>> epochs(SegmentStudy study) {
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of("case", "method", "epoch", "rate", "training_loss", "held_out_loss", "kept"));
        for (Row row : study.rows()) {
            for (int index = 0; index < row.epochs().size(); index++) {
                Epoch epoch = row.epochs().get(index);
                rows.add(List.of(
                        row.states(),
                        row.method(),
                        Integer.toString(index + 1),
                        Require.plain(epoch.rate()),
                        number(epoch.trainingLoss()),
                        number(epoch.heldOutLoss()),
                        Boolean.toString(epoch.kept())));
            }
        }
        return rows;
    }

    private static String percent(double share) {
        return TableWriter.number(PERCENT * share, 1);
    }

    private static String number(double value) {
        return TableWriter.number(value, DECIMALS);
    }

    private static void write(List<List<String>> rows, Path file) throws IOException {
        try (TableWriter table = TableWriter.csv(file)) {
            rows.forEach(table::row);
            table.commit();
        }
    }
}
