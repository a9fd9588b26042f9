package org.ictal.host.dataset;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.ictal.core.IctalException;
import org.ictal.host.files.ReadOptions;
import org.ictal.host.files.Recordings;
import org.ictal.host.labels.LabelFinder;
import org.ictal.host.labels.Labels;
import org.ictal.host.text.TextFile;
import org.ictal.recording.Recording;

/** One walk through the inputs. Links are followed, and no file or folder is taken twice. */
final class Search {
    /** Hidden files, an archive's or a spreadsheet's leavings, our own outputs, and tables that describe a corpus. */
    private static final Pattern PASSED_OVER = Pattern.compile("(?is)(\\.|~\\$).*|__MACOSX|.*_scores\\.csv"
            + "|.*_(features|matrix|matrices)\\.csv|class_(density|strength)\\.csv"
            + "|(participants|subject[_-]info|.*_(channels|electrodes|scans|sessions))\\.[ct]sv");
    /** In BIDS these hold other copies of the same recordings, or other kinds of signal. */
    private static final Set<String> BIDS_EXTRAS = Set.of("derivatives", "sourcedata", "code");

    private static final Pattern OTHER_SIGNALS = Pattern.compile("sub-.*_(ecg|emg|mov)\\.[eb]df");

    private final ReadOptions options;
    private final boolean withLabels;
    private final LabelFinder labelFinder = new LabelFinder();
    private final Set<Path> seen = new HashSet<>();
    private final List<Entry> entries = new ArrayList<>();
    private final List<Problem> problems = new ArrayList<>();
    private int met;

    Search(ReadOptions options, boolean withLabels) {
        this.options = options;
        this.withLabels = withLabels;
    }

    DataSet run(List<Path> inputs) {
        for (Path input : inputs) {
            Path whole = input.toAbsolutePath().normalize();
            if (Files.isDirectory(input)) {
                int before = met;
                visit(input, input, String.valueOf(whole.getFileName()));
                if (met == before) {
                    problems.add(new Problem(
                            input, input + " holds no recordings. Name a folder with EDF, BDF, MAT or CSV files."));
                }
            } else {
                Path folder = whole.resolve("..").normalize();
                add(input, folder.relativize(whole), String.valueOf(folder.getFileName()));
            }
        }
        return new DataSet(
                EntryOrder.sorted(entries), problems.stream().distinct().toList());
    }

    private void visit(Path path, Path root, String corpus) {
        try {
            if (Files.isDirectory(path)) {
                if (!seen.add(path.toRealPath())) {
                    met++;
                    return;
                }
                for (Path child : childrenOf(path)) {
                    visit(child, root, corpus);
                }
            } else if (isRecording(path)) {
                add(path, root.relativize(path), corpus);
            }
        } catch (IOException problem) {
            met++;
            problems.add(Problem.of(path, problem));
        }
    }

    private static List<Path> childrenOf(Path folder) throws IOException {
        boolean bids = Files.exists(folder.resolve("dataset_description.json"));
        try (Stream<Path> children = Files.list(folder)) {
            return children.filter(child -> {
                        String name = String.valueOf(child.getFileName());
                        return !PASSED_OVER.matcher(name).matches()
                                && !OTHER_SIGNALS.matcher(name).matches()
                                && !(bids && BIDS_EXTRAS.contains(name));
                    })
                    .sorted()
                    .toList();
        }
    }

    private static boolean isRecording(Path path) throws IOException {
        if (!Files.isRegularFile(path)) {
            // A link to a recording that was never fetched is worth a report; a pipe is not.
            return !Files.exists(path) && path.toString().matches("(?is).*\\.(edf|bdf|mat)");
        }
        return !LabelFinder.isLabelFile(path) && Recordings.recognises(path);
    }

    private void add(Path path, Path relativePath, String corpus) {
        met++;
        try {
            if (seen.add(path.toRealPath())) {
                entries.add(entryOf(path, relativePath, corpus));
            }
        } catch (IOException | IctalException problem) {
            problems.add(Problem.of(path, problem));
        }
    }

    private Entry entryOf(Path path, Path relativePath, String corpus) throws IOException {
        try (Recording recording = Recordings.open(path, options)) {
            if (recording.frames() == 0) {
                throw new IctalException("it holds no samples of a voltage. Leave it out; 'info' shows what it holds.");
            }
            List<String> warnings = new ArrayList<>(recording.warnings());
            Optional<Labels> labels = withLabels ? labelsOf(path, recording, warnings) : Optional.empty();
            return new Entry(
                    path,
                    relativePath,
                    corpus,
                    Subjects.of(
                            path,
                            relativePath,
                            corpus,
                            labels.flatMap(Labels::className).isPresent()),
                    labels,
                    recording.format(),
                    recording.durationSeconds(),
                    recording.start(),
                    warnings.stream().map(TextFile::printable).toList(),
                    options);
        }
    }

    private Optional<Labels> labelsOf(Path path, Recording recording, List<String> warnings) {
        try {
            Optional<Labels> labels = labelFinder.find(path, recording, warnings::add);
            labels.ifPresent(found -> warnings.addAll(found.warnings()));
            return labels;
        } catch (IOException | IctalException problem) {
            problems.add(Problem.of(path, problem));
            return Optional.empty();
        }
    }
}
