package org.ictal.firmware.amplifier.replay;

import java.io.EOFException;
import java.io.IOException;
import java.nio.file.Path;
import org.ictal.core.signal.SignalFormat;
import org.ictal.firmware.amplifier.Amplifier;
import org.ictal.firmware.amplifier.FrameSink;
import org.ictal.recording.Edf;
import org.ictal.recording.Recording;

/**
 * Plays a recording once, as fast as it is polled. After the last frame, or once closed, it throws
 * {@link EOFException}. A gap in the recording comes as lost frames.
 */
public final class Replay implements Amplifier {
    private static final double BATCH_SECONDS = 0.2;

    private final Recording recording;
    private final float[] frame;
    private final int batchFrames;
    private boolean ended;

    /** Opens an EDF or BDF file. */
    public Replay(Path file) throws IOException {
        this(Edf.open(file));
    }

    /** Takes over the recording, and closes it when closed. */
    public Replay(Recording recording) {
        this.recording = recording;
        frame = new float[recording.format().channels()];
        batchFrames = (int) Math.ceil(BATCH_SECONDS * recording.format().rateHz());
    }

    @Override
    public SignalFormat format() {
        return recording.format();
    }

    @Override
    public void connect() throws IOException {
        if (ended) {
            throw end();
        }
    }

    @Override
    public int poll(FrameSink sink) throws IOException {
        int passed = 0;
        while (!ended && passed < batchFrames) {
            ended = !recording.read(frame);
            if (!ended) {
                pass(sink);
                passed++;
            }
        }
        if (passed == 0) {
            throw end();
        }
        return passed;
    }

    private void pass(FrameSink sink) {
        for (float microvolts : frame) {
            if (!Float.isNaN(microvolts)) {
                sink.frame(frame, 0);
                return;
            }
        }
        sink.lost(frame);
    }

    private static EOFException end() {
        return new EOFException("the recording has ended.");
    }

    @Override
    public void close() throws IOException {
        ended = true;
        recording.close();
    }
}
