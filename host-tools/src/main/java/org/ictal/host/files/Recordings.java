package org.ictal.host.files;

import java.io.IOException;
import java.nio.file.Path;
import org.ictal.recording.Edf;
import org.ictal.recording.Recording;

/** Opens a recording. */
public final class Recordings {
    private Recordings() {}

    public static Recording open(Path path, ReadOptions options) throws IOException {
        return Edf.open(path, options.unit());
    }

    /** The file's name without its extension and {@code _eeg}: what its labels and outputs are named after. */
    public static String nameOf(Path path) {
        return String.valueOf(path.getFileName()).replaceFirst("(?<=.)(_i?eeg)?(\\.[^.]*)?$", "");
    }
}
