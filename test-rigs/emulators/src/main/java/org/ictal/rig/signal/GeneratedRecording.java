package org.ictal.rig.signal;

import java.time.LocalDateTime;
import java.util.List;
import java.util.Optional;
import org.ictal.core.Require;
import org.ictal.core.signal.SignalFormat;
import org.ictal.recording.Annotation;
import org.ictal.recording.Recording;

/** A recording whose frames are computed as they are read. */
final class GeneratedRecording implements Recording {
    private static final double LONGEST_SECONDS = 366 * 86_400;
    private static final double HIGHEST_RATE_HZ = 1_000_000;

    /** Called once for each frame, in order. */
    interface Generator {
        void fill(double seconds, float[] microvolts);
    }

    private final SignalFormat format;
    private final long frames;
    private final List<Annotation> annotations;
    private final Generator generator;
    private long position;

    GeneratedRecording(SignalFormat format, double seconds, List<Annotation> annotations, Generator generator) {
        Require.inRange("the sample rate in Hz", format.rateHz(), 1, HIGHEST_RATE_HZ);
        Require.inRange("the length in seconds", seconds, 0, LONGEST_SECONDS);
        this.format = format;
        this.frames = Math.round(seconds * format.rateHz());
        this.annotations = List.copyOf(annotations);
        this.generator = generator;
    }

    @Override
    public SignalFormat format() {
        return format;
    }

    @Override
    public long frames() {
        return frames;
    }

    @Override
    public boolean read(float[] microvolts) {
        if (position == frames) {
            return false;
        }
        generator.fill(position / format.rateHz(), microvolts);
        position++;
        return true;
    }

    @Override
    public Optional<LocalDateTime> start() {
        return Optional.empty();
    }

    @Override
    public List<Annotation> annotations() {
        return annotations;
    }

    @Override
    public List<String> warnings() {
        return List.of();
    }

    @Override
    public void close() {}
}
