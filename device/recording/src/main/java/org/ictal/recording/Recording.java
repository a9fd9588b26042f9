package org.ictal.recording;

import java.io.Closeable;
import java.io.IOException;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Optional;
import org.ictal.core.signal.SignalFormat;

/**
 * A recording, read once from start to end in constant memory. Every channel comes at one rate, in
 * microvolts. Frame n lies n / rate seconds after the start: a gap reads as frames of NaN.
 */
public interface Recording extends Closeable {
    /** What it is stored as, for people to read: {@code EDF+D}, {@code OpenBCI GUI text}. */
    default String kind() {
        return "recording";
    }

    SignalFormat format();

    /** The number of frames that {@link #read} will give, gaps included. */
    long frames();

    /** Fills {@code microvolts} with the next frame; false at the end. */
    boolean read(float[] microvolts) throws IOException;

    /** The local time of the first frame, if the file gives a valid one. */
    Optional<LocalDateTime> start();

    List<Annotation> annotations();

    /** The gaps that are known without reading the frames, in order. Other samples may be missing too. */
    default List<Gap> gaps() {
        return List.of();
    }

    /** What was odd about the file and how it was handled, one sentence each. */
    List<String> warnings();

    default double durationSeconds() {
        return frames() / format().rateHz();
    }
}
