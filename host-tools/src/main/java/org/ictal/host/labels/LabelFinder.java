package org.ictal.host.labels;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.ictal.host.files.Recordings;
import org.ictal.recording.Recording;

/** Finds the labels of a recording. */
public final class LabelFinder {
    /** Empty if the recording is unlabelled; {@code whyNot} then hears of labels that could not be used. */
    public Optional<Labels> find(Path path, Recording recording, Consumer<String> whyNot) throws IOException {
        Path events = path.resolveSibling(Recordings.nameOf(path) + "_events.tsv");
        if (!Files.isRegularFile(events)) {
            return Optional.empty();
        }
        List<Seizure> seizures = new ArrayList<>();
        for (String line : Files.readAllLines(events)) {
            String[] cells = line.split("\t", -1);
            if (cells.length > 2 && cells[2].startsWith(Seizure.UNTYPED)) {
                double onset = Double.parseDouble(cells[0]);
                seizures.add(new Seizure(onset, onset + Double.parseDouble(cells[1]), cells[2]));
            }
        }
        return Optional.of(Labels.of(seizures));
    }
}
