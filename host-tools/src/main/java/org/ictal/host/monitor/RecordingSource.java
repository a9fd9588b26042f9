package org.ictal.host.monitor;

import java.io.IOException;
import java.util.function.DoubleSupplier;
import org.ictal.core.alarm.Sensitivity;
import org.ictal.core.model.Model;
import org.ictal.recording.Recording;

/** Plays a recording as far as a clock of signal time says, and then ends the feed. */
public final class RecordingSource implements Source {
    private static final double REST_SECONDS = 0.04;

    private final Recording recording;
    private final DoubleSupplier signalSeconds;
    private final Feed feed;
    private final LocalAnalysis analysis;
    private final float[] frame;
    private long played;
    private volatile boolean closed;
    private boolean ended;

    /** Takes over the recording. Throws IctalException if it does not suit the model. */
    public RecordingSource(
            Recording recording, DoubleSupplier signalSeconds, Model model, Sensitivity sensitivity, Feed feed) {
        this.recording = recording;
        this.signalSeconds = signalSeconds;
        this.feed = feed;
        analysis = new LocalAnalysis(model, sensitivity, recording.format(), feed);
        frame = new float[recording.format().channels()];
    }

    @Override
    public synchronized double step() throws IOException {
        long due = (long) (signalSeconds.getAsDouble() * recording.format().rateHz());
        while (!ended && !closed && played < due) {
            ended = !recording.read(frame);
            if (ended) {
                feed.end("The recording has ended.");
            } else {
                analysis.frame(frame, 0);
                played++;
            }
        }
        return REST_SECONDS;
    }

    @Override
    public void close() throws IOException {
        closed = true;
        synchronized (this) {
            recording.close();
        }
    }
}
