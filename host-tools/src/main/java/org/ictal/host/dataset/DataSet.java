package org.ictal.host.dataset;

import java.nio.file.Path;
import java.util.List;
import org.ictal.host.files.ReadOptions;

/**
 * The recordings in some files and folders.
 *
 * @param entries by subject, and in time order within a subject
 * @param problems what could not be used; a command reports these, does the rest and exits with 1
 */
public record DataSet(List<Entry> entries, List<Problem> problems) {
    public DataSet {
        entries = List.copyOf(entries);
        problems = List.copyOf(problems);
    }

    /** A recording whose label file is broken is an unlabelled entry, and the label file is a problem. */
    public static DataSet find(List<Path> inputs, ReadOptions options) {
        return new Search(options, true).run(inputs);
    }

    /** For work that needs no labels: none is read, so none can be a problem. */
    public static DataSet findWithoutLabels(List<Path> inputs, ReadOptions options) {
        return new Search(options, false).run(inputs);
    }
}
