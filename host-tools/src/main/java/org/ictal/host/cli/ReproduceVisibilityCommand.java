package org.ictal.host.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.ictal.host.dataset.DataSet;
import org.ictal.host.dataset.Entry;
import org.ictal.host.files.TableWriter;
import org.ictal.host.progress.ProgressBars;
import org.ictal.host.reproduce.VisibilityStudy;
import org.ictal.host.text.Columns;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "visibility", description = "Tables 1 and 2 of Averty et al., from the Bonn sets.")
final class ReproduceVisibilityCommand implements Callable<Integer> {
    private static final double BONN_RATE_HZ = 173.61;
    private static final double PERCENT = 100;

    /** The accuracies of the paper's table 2, in percent, for the cases below. Only shown, for comparison. */
    private static final Map<String, List<String>> PUBLISHED = Map.of(
            "hvg-js", List.of("99.5", "97", "99.75", "97", "97.65"),
            "hvg-tv", List.of("99.125", "92.375", "98.625", "95.125", "95.35"),
            "hvg-euclidean", List.of("99.125", "95.375", "98.75", "96.125", "96.8"),
            "hvg-forest", List.of("99", "93.875", "99.25", "95.875", "94.55"));

    private static final List<String> CASES = List.of("A-E", "B-E", "C-E", "D-E", "ABCD-E");

    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "DIR", description = "Holds the folders Z, O, N, F and S, or A to E.")
    private Path input;

    @Mixin
    private ResultsFolder results;

    @Mixin
    private ReadOptionsMixin reading;

    @Override
    public Integer call() throws IOException {
        PrintWriter err = spec.commandLine().getErr();
        Problems problems = new Problems(err);
        List<Entry> labelled = problems.labelled(DataSet.find(List.of(input), reading.optionsOr(BONN_RATE_HZ)));
        try (TableWriter csv = results.open()) {
            VisibilityStudy.Results found = VisibilityStudy.run(labelled, new ProgressBars(err), problems);
            csv.row("case", "method", "split", "accuracy", "sensitivity", "specificity");
            Columns table =
                    new Columns().row("case", "method", "split", "accuracy", "sensitivity", "specificity", "published");
            for (VisibilityStudy.Row row : found.rows()) {
                List<String> cells = cells(row);
                csv.row(cells);
                table.row(
                        Stream.concat(cells.stream(), Stream.of(published(row))).toArray());
            }
            csv.commit();
            table.print(spec.commandLine().getOut());
            found.notes().forEach(note -> spec.commandLine().getOut().println("Note: " + note));
        }
        return problems.exitCode();
    }

    private static List<String> cells(VisibilityStudy.Row row) {
        return List.of(
                row.comparison(),
                row.method(),
                row.split(),
                TableWriter.number(PERCENT * row.accuracy(), 2),
                TableWriter.number(PERCENT * row.sensitivity(), 2),
                TableWriter.number(PERCENT * row.specificity(), 2));
    }

    private static String published(VisibilityStudy.Row row) {
        List<String> accuracies = PUBLISHED.get(row.method());
        return accuracies != null && row.split().equals(VisibilityStudy.PAPER)
                ? accuracies.get(CASES.indexOf(row.comparison()))
                : "";
    }
}
