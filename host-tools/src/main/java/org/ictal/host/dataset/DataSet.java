package org.ictal.host.dataset;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.ictal.core.IctalException;
import org.ictal.host.files.ReadOptions;
import org.ictal.host.files.Recordings;
import org.ictal.host.labels.LabelFinder;
import org.ictal.recording.Recording;

/**
 * The recordings in some files and folders.
 *
 * @param entries by subject, and in time order within a subject
 * @param problems what could not be used; a command reports these, does the rest and exits with 1
 */
public record DataSet(List<Entry> entries, List<Problem> problems) {
    public static DataSet find(List<Path> inputs, ReadOptions options) {
        List<Entry> entries = new ArrayList<>();
        List<Problem> problems = new ArrayList<>();
        for (Path input : inputs) {
            Path root = input.toAbsolutePath().normalize();
            Path base = Files.isDirectory(root) ? root : root.resolve("..").normalize();
            try (Stream<Path> files = Files.walk(root)) {
                for (Path path : files.filter(file -> file.toString().matches("(?i).*\\.[eb]df"))
                        .sorted()
                        .toList()) {
                    try (Recording recording = Recordings.open(path, options)) {
                        entries.add(new Entry(
                                path,
                                base.relativize(path),
                                String.valueOf(base.getFileName()),
                                Recordings.nameOf(path).replaceFirst("_.*", ""),
                                new LabelFinder().find(path, recording, unused -> {}),
                                recording.format(),
                                recording.durationSeconds(),
                                recording.start(),
                                recording.warnings(),
                                options));
                    } catch (IOException | IctalException problem) {
                        problems.add(Problem.of(path, problem));
                    }
                }
            } catch (IOException problem) {
                problems.add(Problem.of(input, problem));
            }
        }
        entries.sort(Comparator.comparing(Entry::subject));
        return new DataSet(List.copyOf(entries), List.copyOf(problems));
    }

    /** For work that needs no labels: none is read, so none can be a problem. */
    public static DataSet findWithoutLabels(List<Path> inputs, ReadOptions options) {
        return find(inputs, options);
    }
}
