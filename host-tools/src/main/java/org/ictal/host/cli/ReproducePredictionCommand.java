package org.ictal.host.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.ictal.host.dataset.DataSet;
import org.ictal.host.dataset.Entry;
import org.ictal.host.prediction.SegmentStudy;
import org.ictal.host.prediction.StudyFiles;
import org.ictal.host.progress.ProgressBars;
import org.ictal.host.text.Columns;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "prediction", description = "Lieggi's tree, logistic regression and CNN on the Delhi segments.")
final class ReproducePredictionCommand implements Callable<Integer> {
    private static final double DELHI_RATE_HZ = 200;

    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "DIR", description = "Holds the folders interictal, preictal and ictal.")
    private Path input;

    @Option(names = "--out", paramLabel = "OUT", required = true, description = "The folder for the results.")
    private Path out;

    @Mixin
    private ReadOptionsMixin reading;

    @Override
    public Integer call() throws IOException {
        PrintWriter err = spec.commandLine().getErr();
        Problems problems = new Problems(err);
        List<Entry> labelled = problems.labelled(DataSet.find(List.of(input), reading.optionsOr(DELHI_RATE_HZ)));
        // First, so that a folder that cannot be made does not cost the time to train.
        Files.createDirectories(out);
        SegmentStudy study = SegmentStudy.of(labelled, new ProgressBars(err), problems);
        StudyFiles.write(study, out);

        PrintWriter report = spec.commandLine().getOut();
        Columns columns = new Columns();
        StudyFiles.results(study).forEach(row -> columns.row(row.toArray()));
        columns.print(report);
        study.notes().forEach(note -> report.println("Note: " + note));
        report.println("Wrote results.csv, learning-curves.csv, epochs.csv and index.html to " + out + ".");
        return problems.exitCode();
    }
}
