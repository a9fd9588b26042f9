package org.ictal.benchmarks.data;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.ictal.core.IctalException;
import org.ictal.host.dataset.DataSet;
import org.ictal.host.dataset.Entry;
import org.ictal.host.dataset.Problem;
import org.ictal.host.files.ReadOptions;
import org.ictal.recording.Recording;

/** Reads all of the data or fails, since a figure on part of a corpus would pass for one on the whole. */
public final class WholeData {
    public static final Consumer<Problem> REFUSE = problem -> {
        throw new IctalException(problem.message());
    };

    private WholeData() {}

    public static List<Entry> labelled(List<Path> folders, ReadOptions options) {
        DataSet data = DataSet.find(folders, options);
        data.problems().forEach(REFUSE);
        return data.entries().stream()
                .filter(entry -> entry.labels().isPresent())
                .toList();
    }

    public static List<float[]> frames(Recording recording) throws IOException {
        List<float[]> frames = new ArrayList<>();
        float[] frame = new float[recording.format().channels()];
        while (recording.read(frame)) {
            frames.add(frame.clone());
        }
        return frames;
    }
}
