package org.ictal.host.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.ictal.core.IctalException;
import org.ictal.core.signal.SignalFormat;
import org.ictal.host.dataset.DataSet;
import org.ictal.host.dataset.Entry;
import org.ictal.host.dataset.Problem;
import org.ictal.host.files.ReadOptions;
import org.ictal.host.progress.Progress;
import org.ictal.host.progress.ProgressBars;
import org.ictal.recording.Recording;

/** Runs an export over recordings in turn, labelled or not. One that fails is reported and the rest go on. */
final class EachRecording {
    @FunctionalInterface
    interface Job {
        /** Returns what to tell the user of it. */
        String run(Entry entry, Recording recording) throws IOException;
    }

    final Problems problems;
    final List<Entry> entries;
    private final PrintWriter err;

    EachRecording(List<Path> inputs, ReadOptions options, PrintWriter err) {
        this.err = err;
        problems = new Problems(err);
        DataSet data = DataSet.find(inputs, options);
        data.problems().forEach(problems);
        entries = data.entries();
        if (entries.isEmpty()) {
            throw new IctalException("found no recording. docs/recordings.md lists the formats that can be read.");
        }
    }

    List<SignalFormat> formats() {
        return entries.stream().map(Entry::format).toList();
    }

    /** Returns a line for each recording that was done. */
    List<String> run(Job job) {
        List<String> lines = new ArrayList<>();
        try (Progress.Task task = new ProgressBars(err).begin("Recordings", entries.size())) {
            for (Entry entry : entries) {
                entry.warnings().forEach(warning -> problems.warn(entry, warning));
                try (Recording recording = entry.open()) {
                    lines.add(entry.relativePath() + ": " + job.run(entry, recording));
                    recording.warnings().stream()
                            .filter(warning -> !entry.warnings().contains(warning))
                            .forEach(warning -> problems.warn(entry, warning));
                } catch (IOException | UncheckedIOException | IctalException problem) {
                    problems.accept(Problem.of(entry.path(), problem));
                }
                task.advance(1);
            }
        }
        return lines;
    }
}
