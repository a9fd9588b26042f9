package org.ictal.host.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.ictal.core.signal.FrontEndSettings;
import org.ictal.host.detection.Outputs;
import org.ictal.host.export.WindowClasses;
import org.ictal.host.export.graph.GraphAverage;
import org.ictal.host.export.graph.GraphExport;
import org.ictal.host.export.graph.GraphRequest;
import org.ictal.host.export.graph.Graphs;
import org.ictal.host.export.graph.Picture;
import org.ictal.host.page.Text;
import org.ictal.host.recipe.Recipe;
import org.ictal.host.text.Columns;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "graph",
        description =
                "Write channel graphs as CSV matrices, GraphML and head plots: for each recording and each class.")
final class GraphCommand implements Callable<Integer> {
    private static final String ALL = "all";
    private static final int STRONGEST_SHOWN = 5;

    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "INPUT", arity = "1..*", description = "Recordings, or folders of them.")
    private List<Path> inputs;

    @Option(names = "--out", paramLabel = "DIR", required = true, description = "Where the results go.")
    private Path out;

    @Option(
            names = "--measure",
            paramLabel = "NAME",
            split = ",",
            completionCandidates = Measures.class,
            description = "${COMPLETION-CANDIDATES} or all (default: the recipe's, or else pearson).")
    private List<String> measures = new ArrayList<>();

    @Option(
            names = "--threshold",
            paramLabel = "X",
            description = "The size that an edge must exceed. For a measure of one channel it is a quantile, and for"
                    + " the other graphs a multiple of the mean weight.")
    private @Nullable Double threshold;

    @Option(names = "--from", paramLabel = "S", description = "Leave out the seconds before this.")
    private double fromSeconds;

    @Option(names = "--to", paramLabel = "S", description = "Leave out the seconds after this.")
    private double toSeconds = Double.POSITIVE_INFINITY;

    @Option(names = "--each-window", description = "Write every window's matrix too, and not only their mean.")
    private boolean eachWindow;

    @Option(names = "--picture", paramLabel = "FORMAT", description = "svg (the default) or png.")
    private Picture picture = Picture.SVG;

    @Mixin
    private GraphSignalOptions signal;

    @Mixin
    private ReadOptionsMixin reading;

    static final class Measures implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return Graphs.measures().iterator();
        }
    }

    @Override
    public Integer call() throws IOException {
        List<String> chosen = chosenMeasures();
        if (!(fromSeconds >= 0 && toSeconds > fromSeconds)) {
            throw new ParameterException(spec.commandLine(), "--from must be 0 or more, and --to later than it.");
        }
        Recipe recipe = signal.recipe(spec.commandLine());
        Map<String, Double> settings = new HashMap<>(recipe.features().blank().settings());
        if (chosen.isEmpty()) {
            chosen = Graphs.usedBy(recipe.features().families(), settings);
        }
        if (threshold != null) {
            for (String measure : chosen) {
                settings.put(Graphs.thresholdKey(measure), threshold);
            }
        }
        EachRecording each =
                new EachRecording(inputs, reading.options(), spec.commandLine().getErr());
        FrontEndSettings frontEnd = recipe.signal().frontEnd(each.formats());
        GraphExport export = new GraphExport(
                new GraphRequest(frontEnd, settings, chosen),
                WindowClasses.of(signal.namesRecipe() ? Optional.of(recipe) : Optional.empty(), each.entries, frontEnd),
                new GraphExport.Options(fromSeconds, toSeconds, eachWindow, picture));
        Outputs outputs = new Outputs(out, each.entries);

        PrintWriter report = spec.commandLine().getOut();
        List<String> done = each.run(
                (entry, recording) -> Text.count(export.write(entry, recording, outputs.stemOf(entry)), "window"));
        if (done.isEmpty()) {
            return each.problems.exitCode();
        }
        done.forEach(report::println);
        report.println("Channels: " + String.join(" ", frontEnd.montage().channels()) + "; reference: "
                + frontEnd.montage().reference().name().toLowerCase(Locale.ROOT) + ".");
        printClasses(export.writeClasses(out), report);
        return each.problems.exitCode();
    }

    private List<String> chosenMeasures() {
        List<String> chosen = new ArrayList<>();
        for (String written : measures) {
            String name = written.strip().toLowerCase(Locale.ROOT).replace('_', '-');
            if (!name.equals(ALL) && !Graphs.measures().contains(name)) {
                throw new ParameterException(
                        spec.commandLine(),
                        "'" + written + "' is not a measure. Choose from " + String.join(", ", Graphs.measures())
                                + " or all.");
            }
            chosen.addAll(name.equals(ALL) ? Graphs.measures() : List.of(name));
        }
        return chosen;
    }

    private static void printClasses(Map<String, List<GraphAverage>> byClass, PrintWriter report) {
        if (byClass.isEmpty()) {
            return;
        }
        Columns table = new Columns().row("measure", "band", "class", "windows", "density", "sd", "strongest channels");
        int graphs = byClass.values().iterator().next().size();
        for (int index = 0; index < graphs; index++) {
            for (Map.Entry<String, List<GraphAverage>> ofClass : byClass.entrySet()) {
                GraphAverage average = ofClass.getValue().get(index);
                table.row(
                        average.name().measure(),
                        average.name().band(),
                        ofClass.getKey(),
                        average.windows(),
                        Text.number(average.density().mean(), 3),
                        Text.number(average.density().deviation(), 3),
                        String.join(
                                " ",
                                average.strongest().stream()
                                        .limit(STRONGEST_SHOWN)
                                        .toList()));
            }
        }
        report.println();
        table.print(report);
    }
}
