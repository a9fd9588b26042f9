package org.ictal.host.labels;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.ictal.core.IctalException;
import org.ictal.host.files.Recordings;
import org.ictal.host.text.Table;
import org.ictal.host.text.TextFile;
import org.ictal.recording.Annotation;
import org.ictal.recording.Recording;

/**
 * Finds the labels of a recording. The first of these that speaks of it decides: a table named after it,
 * a CHB-MIT summary or {@code .seizures}, a Siena list, a table for its folder, its own annotations, its
 * class. One finder remembers the folders it has seen, and is for one thread.
 */
public final class LabelFinder {
    private static final String TABLE = "\\.(csv|tsv|txt)";
    private static final List<String> TABLE_WORDS = List.of("events", "labels", "seizures", "annotations");
    private static final List<String> TABLE_EXTENSIONS = List.of(".tsv", ".csv", ".txt");
    /** TUSZ's two-class files, each with the file that has the seizure types. */
    private static final Map<String, String> TYPED_TWINS = Map.of(".csv_bi", ".csv", ".tse_bi", ".tse");

    private static final Pattern FOLDER_TABLE = Pattern.compile("(events|labels|seizures|annotations)" + TABLE);
    private static final Pattern SUMMARY = Pattern.compile(".*-summary\\.txt");
    private static final Pattern SIENA_LIST = Pattern.compile("seizures-list.*\\.txt");
    private static final Pattern LABEL_NAME = Pattern.compile(
            "(.*[_.-])?" + FOLDER_TABLE + "|" + SUMMARY + "|" + SIENA_LIST + "|.*\\.(seizures|csv_bi|tse|tse_bi)");

    private final Folders folders = new Folders();
    private final Map<Path, EventTable> folderTables = new HashMap<>();

    /** Whether a file holds labels, and so is not a recording. */
    public static boolean isLabelFile(Path path) throws IOException {
        String name = Folders.nameOf(path).toLowerCase(Locale.ROOT);
        if (LABEL_NAME.matcher(name).matches()) {
            return true;
        }
        if (!name.matches("(?s).*" + TABLE)) {
            return false;
        }
        try {
            Table table = Table.of(path);
            return EventColumns.named(table).isPresent() || accompaniesBinary(table);
        } catch (IctalException notATable) {
            return false;
        }
    }

    /** A few bare rows of onset and end beside an EDF of the same name. */
    private static boolean accompaniesBinary(Table table) {
        if (!table.isShort() || EventColumns.unnamed(table).isEmpty()) {
            return false;
        }
        String name = Recordings.nameOf(table.path());
        return Stream.of(".edf", ".bdf", ".mat", ".EDF", ".BDF")
                .flatMap(extension -> Stream.of(name + extension, name + "_eeg" + extension))
                .anyMatch(sibling -> Files.exists(table.path().resolveSibling(sibling)));
    }

    /** Empty if the recording is unlabelled; {@code whyNot} then hears of labels that could not be used. */
    public Optional<Labels> find(Path path, Recording recording, Consumer<String> whyNot) throws IOException {
        Optional<Draft> draft = ownTable(path, recording);
        draft = draft.isPresent() ? draft : chbMit(path, recording, whyNot);
        draft = draft.isPresent() ? draft : siena(path, recording, whyNot);
        draft = draft.isPresent() ? draft : folderTable(path, recording, whyNot);
        draft = draft.isPresent() ? draft : embedded(recording);
        draft = draft.isPresent() ? draft : ClassNames.draftFor(path, recording.durationSeconds(), folders);
        return draft.flatMap(found -> found.finish(recording.durationSeconds(), whyNot));
    }

    private Optional<Draft> ownTable(Path path, Recording recording) throws IOException {
        List<String> suffixes = new ArrayList<>();
        for (String word : TABLE_WORDS) {
            for (String joint : List.of("_", "-", ".")) {
                TABLE_EXTENSIONS.forEach(extension -> suffixes.add(joint + word + extension));
            }
        }
        suffixes.addAll(List.of(".csv_bi", ".tse_bi", ".tse"));
        suffixes.addAll(TABLE_EXTENSIONS);
        for (String suffix : suffixes) {
            Optional<Path> table = sidecar(path, suffix);
            if (table.isPresent() && !isDetectorOutput(path, suffix)) {
                Optional<Draft> draft = new EventTable(table.get()).draftFor(path, recording);
                Optional<Path> twin = sidecar(path, TYPED_TWINS.getOrDefault(suffix, suffix));
                if (draft.isPresent() && twin.isPresent() && !twin.equals(table)) {
                    new EventTable(twin.get()).draftFor(path, recording).ifPresent(draft.get()::takeTypesFrom);
                }
                return draft;
            }
        }
        return Optional.empty();
    }

    /** What {@code detect} wrote beside a recording is a model's opinion, and must not be taken for the truth. */
    private boolean isDetectorOutput(Path path, String suffix) throws IOException {
        return suffix.equals("_events.tsv")
                && folders.find(Folders.parentOf(path), Recordings.nameOf(path) + "_scores.csv")
                        .isPresent();
    }

    private Optional<Path> sidecar(Path path, String suffix) throws IOException {
        String file = Folders.nameOf(path);
        int dot = file.lastIndexOf('.');
        for (String stem : List.of(Recordings.nameOf(path), dot > 0 ? file.substring(0, dot) : file, file)) {
            Optional<Path> found = folders.find(Folders.parentOf(path), stem + suffix);
            if (found.isPresent() && !(stem + suffix).equalsIgnoreCase(file) && isLabelFile(found.get())) {
                return found;
            }
        }
        return Optional.empty();
    }

    private Optional<Draft> chbMit(Path path, Recording recording, Consumer<String> whyNot) throws IOException {
        Path folder = Folders.parentOf(path);
        String file = Folders.nameOf(path);
        List<Path> summaries = folders.matching(folder, SUMMARY);
        for (Path summary : summaries) {
            Optional<Draft> draft = new ChbSummary(summary).draftFor(file);
            if (draft.isPresent()) {
                return draft;
            }
        }
        Optional<Path> binary = folders.find(folder, file + ".seizures");
        if (binary.isPresent()) {
            return Optional.of(
                    WfdbAnnotations.read(binary.get(), recording.format().rateHz()));
        }
        if (summaries.isEmpty()) {
            return Optional.empty();
        }
        // The summary of chb24 lists only the files with seizures; the corpus's indexes vouch for the rest.
        Optional<Path> all = folders.find(Folders.parentOf(folder), "RECORDS");
        Optional<Path> withSeizures = folders.find(Folders.parentOf(folder), "RECORDS-WITH-SEIZURES");
        String key = Folders.nameOf(folder) + "/" + file;
        if (all.isPresent()
                && withSeizures.isPresent()
                && TextFile.lines(all.get()).contains(key)
                && !TextFile.lines(withSeizures.get()).contains(key)) {
            return Optional.of(new Draft("RECORDS-WITH-SEIZURES").exhaustive());
        }
        whyNot.accept(notListedIn(summaries.get(0)));
        return Optional.empty();
    }

    private Optional<Draft> siena(Path path, Recording recording, Consumer<String> whyNot) throws IOException {
        for (Path list : folders.matching(Folders.parentOf(path), SIENA_LIST)) {
            Optional<Draft> draft = new SienaList(list).draftFor(Folders.nameOf(path), recording);
            if (draft.isPresent()) {
                return draft;
            }
            whyNot.accept(notListedIn(list));
        }
        return Optional.empty();
    }

    /** A table in the recording's folder or the one above, which names its files unless there is just one. */
    private Optional<Draft> folderTable(Path path, Recording recording, Consumer<String> whyNot) throws IOException {
        Path folder = Folders.parentOf(path);
        for (Path file : folders.matching(folder, FOLDER_TABLE)) {
            EventTable table = tableAt(file);
            if (!table.namesFiles() && !isOnlyRecording(path)) {
                whyNot.accept(Folders.nameOf(file) + " does not say which recording it is for. Add a 'file' column.");
                continue;
            }
            Optional<Draft> draft = table.draftFor(path, recording);
            if (draft.isPresent()) {
                return draft;
            }
            whyNot.accept(notListedIn(file));
        }
        for (Path file : folders.matching(Folders.parentOf(folder), FOLDER_TABLE)) {
            boolean namesFiles = Files.isRegularFile(file)
                    && !TextFile.isBinary(file)
                    && EventColumns.named(Table.of(file))
                            .filter(columns -> columns.file() != EventColumns.NONE)
                            .isPresent();
            Optional<Draft> draft = namesFiles ? tableAt(file).draftFor(path, recording) : Optional.empty();
            if (draft.isPresent()) {
                return draft;
            }
        }
        return Optional.empty();
    }

    private EventTable tableAt(Path file) throws IOException {
        EventTable table = folderTables.get(file);
        if (table == null) {
            table = new EventTable(file);
            folderTables.put(file, table);
        }
        return table;
    }

    private boolean isOnlyRecording(Path path) throws IOException {
        for (Path other : folders.all(Folders.parentOf(path))) {
            if (Files.isRegularFile(other)
                    && !Folders.nameOf(other).equals(Folders.nameOf(path))
                    && !isLabelFile(other)
                    && Recordings.recognises(other)) {
                return false;
            }
        }
        return true;
    }

    /** Annotations hold much else, such as sleep stages, so text that is not understood is passed over. */
    private static Optional<Draft> embedded(Recording recording) {
        Draft draft = new Draft(Labels.EMBEDDED);
        boolean aboutSeizures = false;
        for (Annotation annotation : recording.annotations()) {
            Meaning meaning = Meaning.of(annotation.text(), false);
            if (meaning != Meaning.UNKNOWN && meaning != Meaning.BACKGROUND) {
                double onset = annotation.onsetSeconds();
                draft.add(onset, onset + annotation.durationSeconds(), meaning, annotation.text());
                aboutSeizures |= meaning != Meaning.ARTEFACT;
            }
        }
        return aboutSeizures ? Optional.of(draft) : Optional.empty();
    }

    private static String notListedIn(Path list) {
        return "It is not listed in " + Folders.nameOf(list) + ".";
    }
}
