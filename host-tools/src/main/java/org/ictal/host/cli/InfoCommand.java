package org.ictal.host.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.ictal.core.IctalException;
import org.ictal.core.model.ModelFile;
import org.ictal.core.signal.Electrodes;
import org.ictal.core.signal.SignalFormat;
import org.ictal.host.dataset.Problem;
import org.ictal.host.files.Recordings;
import org.ictal.host.files.ValueRanges;
import org.ictal.host.labels.LabelFinder;
import org.ictal.host.labels.Labels;
import org.ictal.host.text.Columns;
import org.ictal.host.text.TextFile;
import org.ictal.recording.Annotation;
import org.ictal.recording.Recording;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "info", description = "Describe a recording with its labels, or a model.")
final class InfoCommand implements Callable<Integer> {
    private static final int FIRST_ANNOTATIONS = 20;

    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "FILE", description = "A recording, a model file or a shipped model's name.")
    private Path file;

    @Option(names = "--all", description = "List every annotation, not just the first " + FIRST_ANNOTATIONS + ".")
    private boolean all;

    @Mixin
    private ReadOptionsMixin reading;

    @Override
    public Integer call() throws IOException {
        PrintWriter out = spec.commandLine().getOut();
        if (Files.isDirectory(file)) {
            throw new IctalException(file + " is a folder. Name a file, or list the folder with 'ictal catalog'.");
        }
        if (isModel()) {
            ModelInfo.print(file, out);
            return ExitCode.OK;
        }
        try (Recording recording = Recordings.open(file, reading.options())) {
            return describe(recording, out, spec.commandLine().getErr());
        } catch (IctalException problem) {
            if (Files.isRegularFile(file) && LabelFinder.isLabelFile(file)) {
                throw new IctalException(file + " holds labels. Name the recording beside it to see them.", problem);
            }
            throw problem;
        }
    }

    /** A bare name that is no file may be a shipped model. */
    private boolean isModel() {
        if (!Files.exists(file)) {
            return file.toString().matches("[\\w-]+");
        }
        return file.toString().endsWith(".ictal") || (Files.isRegularFile(file) && ModelFile.looksLikeModel(file));
    }

    private int describe(Recording recording, PrintWriter out, PrintWriter err) throws IOException {
        List<String> warnings = new ArrayList<>(recording.warnings());
        Optional<Labels> labels = Optional.empty();
        int exitCode = ExitCode.OK;
        try {
            labels = new LabelFinder().find(file, recording, warnings::add);
            labels.ifPresent(found -> warnings.addAll(found.warnings()));
        } catch (IOException | IctalException problem) {
            err.println("ictal: " + Problem.of(file, problem).message());
            exitCode = ExitCode.SOFTWARE;
        }
        printSummary(recording, labels, out);
        printChannels(recording, out);
        labels.ifPresent(found -> printLabels(found, out));
        printAnnotations(recording.annotations(), out);
        warnings.forEach(warning -> err.println("ictal: warning: " + TextFile.printable(warning)));
        return exitCode;
    }

    private static void printSummary(Recording recording, Optional<Labels> labels, PrintWriter out) {
        SignalFormat format = recording.format();
        Columns summary = new Columns().row("Format", recording.kind());
        summary.row(
                "Start",
                recording
                        .start()
                        .map(DateTimeFormatter.ISO_LOCAL_DATE_TIME::format)
                        .orElse("unknown"));
        summary.row("Channels", format.channels());
        if (format.channels() > 0) {
            summary.row("Rate", Columns.brief(format.rateHz()) + " Hz");
            summary.row(
                    "Duration", Columns.brief(recording.durationSeconds()) + " s, " + recording.frames() + " samples");
        }
        if (!recording.gaps().isEmpty()) {
            double seconds = recording.gaps().stream()
                    .mapToDouble(gap -> gap.endSeconds() - gap.startSeconds())
                    .sum();
            summary.row("Gaps", recording.gaps().size() + ", " + Columns.brief(seconds) + " s in all");
        }
        summary.row("Labels", labels.map(InfoCommand::summarise).orElse("none, which does not mean seizure-free"));
        summary.print(out);
    }

    private static String summarise(Labels labels) {
        int count = labels.seizures().size();
        String seizures = count == 0 ? "seizure-free" : count + (count == 1 ? " seizure" : " seizures");
        return labels.className().map(name -> "class " + name + ", ").orElse("") + seizures + ", from "
                + labels.source();
    }

    private static void printChannels(Recording recording, PrintWriter out) throws IOException {
        List<String> names = recording.format().labels();
        if (names.isEmpty()) {
            return;
        }
        ValueRanges ranges = ValueRanges.of(recording);
        Columns table = new Columns().row("Channel", "Electrode", "Lowest uV", "Highest uV", "Missing samples");
        for (int channel = 0; channel < names.size(); channel++) {
            String name = names.get(channel);
            table.row(
                    name,
                    Electrodes.of(name).isEmpty() ? "-" : Electrodes.canonical(name),
                    ranges.lowest(channel),
                    ranges.highest(channel),
                    ranges.missingSamples(channel));
        }
        out.println();
        table.print(out);
    }

    private static void printLabels(Labels labels, PrintWriter out) {
        if (labels.seizures().isEmpty() && labels.excluded().isEmpty()) {
            return;
        }
        Columns table = new Columns().row("Label", "Onset s", "End s", "Type");
        labels.seizures().forEach(each -> table.row("seizure", each.onsetSeconds(), each.endSeconds(), each.type()));
        labels.excluded().forEach(span -> table.row("left out", span.startSeconds(), span.endSeconds(), ""));
        out.println();
        table.print(out);
    }

    private void printAnnotations(List<Annotation> annotations, PrintWriter out) {
        if (annotations.isEmpty()) {
            return;
        }
        int shown = all ? annotations.size() : Math.min(annotations.size(), FIRST_ANNOTATIONS);
        Columns table = new Columns().row("Onset s", "Duration s", "Annotation");
        annotations
                .subList(0, shown)
                .forEach(each -> table.row(each.onsetSeconds(), each.durationSeconds(), each.text()));
        out.println();
        table.print(out);
        if (shown < annotations.size()) {
            out.println("These are " + shown + " of " + annotations.size() + " annotations; --all lists the rest.");
        }
    }
}
