package org.ictal.host.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.ictal.core.IctalException;
import org.ictal.core.Require;
import org.ictal.core.alarm.Sensitivity;
import org.ictal.core.engine.SelfTest;
import org.ictal.core.model.Model;
import org.ictal.core.model.ModelFile;
import org.ictal.host.dataset.DataSet;
import org.ictal.host.dataset.Entry;
import org.ictal.host.dataset.Problem;
import org.ictal.host.detection.Detection;
import org.ictal.host.detection.Outputs;
import org.ictal.host.progress.Progress;
import org.ictal.host.progress.ProgressBars;
import org.ictal.recording.Recording;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "detect", description = "Run a model over recordings, and write NAME_events.tsv and NAME_scores.csv.")
final class DetectCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "INPUT", arity = "1..*", description = "Recordings, or folders of them.")
    private List<Path> inputs;

    @Option(names = "--out", paramLabel = "DIR", required = true, description = "Where the results go.")
    private Path out;

    @Option(
            names = "--model",
            paramLabel = "M",
            defaultValue = ModelFile.DEFAULT_NAME,
            description = "A model file or a shipped model's name (default: ${DEFAULT-VALUE}).")
    private String modelName;

    @Option(names = "--sensitivity", paramLabel = "LEVEL", description = "low, normal (the default) or high.")
    private Sensitivity sensitivity = Sensitivity.NORMAL;

    @Mixin
    private ReadOptionsMixin reading;

    @Override
    public Integer call() {
        PrintWriter err = spec.commandLine().getErr();
        Model model = ModelFile.load(modelName);
        SelfTest.verify(model);
        Problems problems = new Problems(err);
        DataSet data = DataSet.findWithoutLabels(inputs, reading.options());
        data.problems().forEach(problems);
        if (data.entries().isEmpty()) {
            if (data.problems().isEmpty()) {
                throw new IctalException("found no recording. docs/recordings.md lists the formats that can be read.");
            }
            return problems.exitCode();
        }
        Outputs outputs = new Outputs(out, data.entries());
        long seconds = data.entries().stream()
                .mapToLong(entry -> (long) entry.durationSeconds())
                .sum();
        List<Optional<String>> summaries;
        try (Progress.Task task = new ProgressBars(err).begin("Seconds of EEG", seconds)) {
            summaries = data.entries().parallelStream()
                    .map(entry -> detect(model, entry, outputs, task, problems))
                    .toList();
        }
        summaries.forEach(summary -> summary.ifPresent(spec.commandLine().getOut()::println));
        return problems.exitCode();
    }

    private Optional<String> detect(Model model, Entry entry, Outputs outputs, Progress.Task task, Problems problems) {
        try (Recording recording = entry.open()) {
            Outputs.Files files = outputs.of(entry);
            Detection detection = new Detection(model, sensitivity, recording);
            detection.write(files.scores(), files.events(), task);
            recording.warnings().forEach(warning -> problems.warn(entry, warning));
            detection.cautions().forEach(caution -> problems.warn(entry, caution));
            return Optional.of(entry.relativePath() + ": " + describe(detection));
        } catch (IOException | UncheckedIOException | IctalException problem) {
            problems.accept(Problem.of(entry.path(), problem));
            return Optional.empty();
        }
    }

    private static String describe(Detection detection) {
        List<String> times = detection.alarms().stream()
                .map(alarm -> Require.plain(Math.rint(alarm.onsetSeconds())))
                .toList();
        String alarms = times.isEmpty() ? "no alarm" : "ALARM at " + String.join(", ", times) + " s";
        return alarms + " in " + Math.round(detection.monitoredSeconds()) + " s monitored";
    }
}
