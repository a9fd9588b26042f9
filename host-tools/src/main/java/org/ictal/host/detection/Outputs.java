package org.ictal.host.detection;

import static java.nio.file.Files.exists;
import static java.nio.file.Files.isDirectory;
import static java.nio.file.Files.isSameFile;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.ictal.core.IctalException;
import org.ictal.host.dataset.Entry;

/** Where each recording's results go. No result may replace another, or a recording's labels. */
public final class Outputs {
    public record Files(Path scores, Path events) {}

    private final Path folder;
    private final boolean byCorpus;
    private final Map<Path, Entry> firstClaim = new HashMap<>();

    /** Subfolders are kept. If that would make two inputs clash, each input gets a folder of its own name. */
    public Outputs(Path folder, List<Entry> entries) {
        if (exists(folder) && !isDirectory(folder)) {
            throw new IctalException(folder + " is a file. Give --out a folder.");
        }
        this.folder = folder;
        byCorpus = distinctStems(entries, true) > distinctStems(entries, false);
        entries.forEach(entry -> firstClaim.putIfAbsent(stem(entry, byCorpus), entry));
    }

    private static long distinctStems(List<Entry> entries, boolean byCorpus) {
        return entries.stream().map(entry -> stem(entry, byCorpus)).distinct().count();
    }

    private static Path stem(Entry entry, boolean byCorpus) {
        Path stem = entry.relativePath().resolveSibling(entry.name());
        return byCorpus ? Path.of(entry.corpus()).resolve(stem) : stem;
    }

    /** How the paths of a recording's results begin. */
    public Path stemOf(Entry entry) {
        Path stem = stem(entry, byCorpus);
        Entry owner = firstClaim.getOrDefault(stem, entry);
        if (!owner.equals(entry)) {
            throw new IctalException("its results would replace those of " + owner.path()
                    + ", which has the same name. Rename it, or run it with another --out.");
        }
        return folder.resolve(stem);
    }

    public Files of(Entry entry) throws IOException {
        Path stem = stemOf(entry);
        Files files = new Files(Path.of(stem + "_scores.csv"), Path.of(stem + "_events.tsv"));
        Path labels = entry.path().resolveSibling(entry.name() + "_events.tsv");
        // An events file with scores beside it is an earlier result; one without is somebody's labels.
        if (exists(labels) && exists(files.events()) && isSameFile(labels, files.events()) && !exists(files.scores())) {
            throw new IctalException("its results would replace its labels, " + labels + ". Choose another --out.");
        }
        return files;
    }
}
