package org.ictal.host.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.ictal.core.IctalException;
import org.ictal.host.files.Conversion;
import org.ictal.host.files.Recordings;
import org.ictal.host.files.TableWriter;
import org.ictal.host.files.ValueRanges;
import org.ictal.host.labels.LabelFinder;
import org.ictal.host.labels.Labels;
import org.ictal.host.text.TextFile;
import org.ictal.recording.Annotation;
import org.ictal.recording.Recording;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "convert", description = "Write a recording as EDF+, BDF+, CSV or TSV, in microvolts.")
final class ConvertCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(index = "0", paramLabel = "IN", description = "A recording.")
    private Path input;

    @Parameters(index = "1", paramLabel = "OUT", description = "A name that ends in .edf, .bdf, .csv or .tsv.")
    private Path output;

    @Option(
            names = "--channels",
            paramLabel = "LABEL",
            split = ",",
            description = "Only these channels, in this order. T7 also finds 'EEG T3-REF'.")
    private List<String> channels = new ArrayList<>();

    @Mixin
    private ReadOptionsMixin reading;

    @Override
    public Integer call() throws IOException {
        String name = output.toString().toLowerCase(Locale.ROOT);
        if (!name.matches("(?s).*\\.([eb]df|[ct]sv)")) {
            throw new ParameterException(spec.commandLine(), "OUT must end in .edf, .bdf, .csv or .tsv: " + output);
        }
        if (Files.exists(input) && Files.exists(output) && Files.isSameFile(input, output)) {
            throw new ParameterException(spec.commandLine(), "OUT would replace IN. Choose another name.");
        }
        try (Recording recording = open()) {
            recording.warnings().forEach(this::warn);
            if (recording.frames() == 0 || recording.format().channels() == 0) {
                throw new IctalException(input + " holds no samples to convert. 'ictal info' shows what it holds.");
            }
            if (name.endsWith("sv")) {
                writeTable(recording, name.endsWith(".tsv"));
            } else {
                writeEdf(recording);
            }
        }
        return ExitCode.OK;
    }

    private Recording open() throws IOException {
        return Recordings.open(
                input, reading.options(), channels.stream().map(String::strip).toList());
    }

    private void writeTable(Recording recording, boolean tabs) throws IOException {
        try (TableWriter table = tabs ? TableWriter.tsv(output) : TableWriter.csv(output)) {
            Conversion.toTable(recording, table);
        }
        if (!recording.annotations().isEmpty()) {
            warn("A table has no place for annotations. EDF and BDF keep them.");
        }
    }

    /** Reads twice: the header needs each channel's range before the first sample is written. */
    private void writeEdf(Recording recording) throws IOException {
        List<Annotation> annotations = new ArrayList<>(recording.annotations());
        try {
            new LabelFinder()
                    .find(input, recording, this::warn)
                    .filter(labels -> !labels.source().equals(Labels.EMBEDDED))
                    .ifPresent(labels -> {
                        labels.warnings().forEach(this::warn);
                        annotations.addAll(labels.asAnnotations(recording.durationSeconds()));
                    });
        } catch (IctalException problem) {
            warn("The labels are not carried over: " + problem.getMessage());
        }
        ValueRanges ranges = ValueRanges.of(recording);
        try (Recording again = open()) {
            Conversion.toEdf(again, ranges, annotations, output).forEach(this::warn);
        }
    }

    private void warn(String warning) {
        spec.commandLine().getErr().println("ictal: warning: " + TextFile.printable(warning));
    }
}
