package org.ictal.host.files;

import java.io.IOException;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Optional;
import org.ictal.recording.Annotation;
import org.ictal.recording.Gap;
import org.ictal.recording.Recording;

/** Other channels made from a recording frame by frame, so that its timing and notes hold for them too. */
public abstract class DerivedRecording implements Recording {
    protected final Recording source;

    protected DerivedRecording(Recording source) {
        this.source = source;
    }

    @Override
    public String kind() {
        return source.kind();
    }

    @Override
    public long frames() {
        return source.frames();
    }

    @Override
    public Optional<LocalDateTime> start() {
        return source.start();
    }

    @Override
    public List<Annotation> annotations() {
        return source.annotations();
    }

    @Override
    public List<Gap> gaps() {
        return source.gaps();
    }

    @Override
    public List<String> warnings() {
        return source.warnings();
    }

    @Override
    public void close() throws IOException {
        source.close();
    }
}
