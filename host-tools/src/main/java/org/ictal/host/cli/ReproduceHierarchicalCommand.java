package org.ictal.host.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.ictal.host.dataset.DataSet;
import org.ictal.host.dataset.Entry;
import org.ictal.host.files.TableWriter;
import org.ictal.host.progress.ProgressBars;
import org.ictal.host.reproduce.HierarchicalStudy;
import org.ictal.host.reproduce.HierarchicalStudy.Row;
import org.ictal.host.reproduce.HierarchicalStudy.Score;
import org.ictal.host.text.Columns;
import org.ictal.host.text.TextFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "hierarchical", description = "Graph features beside the Kaggle winner's: AUC and count by subject.")
final class ReproduceHierarchicalCommand implements Callable<Integer> {
    private static final int AUC_DECIMALS = 3;
    private static final double PERCENT = 100;

    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "DATA", arity = "1..*", description = "Labelled recordings; each folder is a corpus.")
    private List<Path> inputs;

    @Mixin
    private ResultsFolder results;

    @Mixin
    private ReadOptionsMixin reading;

    @Override
    public Integer call() throws IOException {
        PrintWriter err = spec.commandLine().getErr();
        Problems problems = new Problems(err);
        List<Entry> labelled = problems.labelled(DataSet.find(inputs, reading.options()));
        try (TableWriter csv = results.open()) {
            HierarchicalStudy.Results found = HierarchicalStudy.run(labelled, new ProgressBars(err), problems);
            csv.row("corpus", "subject", "seizures", "method", "auc", "features");
            for (Row row : found.rows()) {
                write(csv, row, HierarchicalStudy.WINNER, row.winner());
                write(csv, row, HierarchicalStudy.GRAPHS, row.graphs());
            }
            csv.commit();
            print(found, spec.commandLine().getOut());
        }
        return problems.exitCode();
    }

    private static void write(TableWriter csv, Row row, String method, Score score) {
        csv.row(
                row.corpus(),
                row.subject(),
                Integer.toString(row.seizures()),
                method,
                auc(score),
                Integer.toString(score.features()));
    }

    private static void print(HierarchicalStudy.Results found, PrintWriter out) {
        Map<String, List<Row>> corpora = found.rows().stream()
                .collect(Collectors.groupingBy(Row::corpus, LinkedHashMap::new, Collectors.toList()));
        corpora.forEach((corpus, rows) -> {
            Columns table =
                    new Columns().row(corpus, "seizures", "kaggle AUC", "features", "hierarchical AUC", "features");
            for (Row row : rows) {
                table.row(
                        row.subject(),
                        row.seizures(),
                        auc(row.winner()),
                        row.winner().features(),
                        auc(row.graphs()),
                        row.graphs().features());
            }
            table.print(out);
            double fewer = 1
                    - mean(
                            rows,
                            row -> (double) row.graphs().features()
                                    / row.winner().features());
            out.printf(
                    Locale.ROOT,
                    "Mean AUC: kaggle %.3f, hierarchical %.3f with %.0f%% fewer features.%n%n",
                    mean(rows, row -> row.winner().auc()),
                    mean(rows, row -> row.graphs().auc()),
                    PERCENT * fewer);
        });
        found.notes().forEach(note -> out.println("Note: " + TextFile.printable(note)));
    }

    private static double mean(List<Row> rows, ToDoubleFunction<Row> figure) {
        return rows.stream().mapToDouble(figure).average().orElseThrow();
    }

    private static String auc(Score score) {
        return TableWriter.number(score.auc(), AUC_DECIMALS);
    }
}
