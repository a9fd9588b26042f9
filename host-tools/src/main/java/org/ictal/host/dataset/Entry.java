package org.ictal.host.dataset;

import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Optional;
import org.ictal.core.signal.SignalFormat;
import org.ictal.host.files.ReadOptions;
import org.ictal.host.files.Recordings;
import org.ictal.host.labels.Labels;
import org.ictal.recording.Recording;

/**
 * One recording of a data set.
 *
 * @param relativePath from the folder that was given, or the file's name if the file itself was
 * @param corpus the name of the folder that was given
 * @param subject the same in every corpus for the same person, such as {@code sub-chb01}
 * @param labels empty if the recording is unlabelled, which is not the same as seizure-free
 * @param warnings all that was odd about the recording and its labels
 */
public record Entry(
        Path path,
        Path relativePath,
        String corpus,
        String subject,
        Optional<Labels> labels,
        SignalFormat format,
        double durationSeconds,
        Optional<LocalDateTime> start,
        List<String> warnings,
        ReadOptions options) {

    /** The file's name without its extension and {@code _eeg}. */
    public String name() {
        return Recordings.nameOf(path);
    }

    /** False for segments filed by class: each is then its own subject, so a split by subject may leak. */
    public boolean subjectKnown() {
        return !subject.startsWith(Subjects.UNKNOWN);
    }

    public Recording open() throws IOException {
        return Recordings.open(path, options);
    }
}
