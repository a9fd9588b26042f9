package org.ictal.host.bench;

import java.io.IOException;
import java.util.concurrent.TimeUnit;
import org.ictal.core.signal.SignalFormat;
import org.ictal.firmware.amplifier.Amplifier;
import org.ictal.firmware.amplifier.FrameSink;
import org.ictal.firmware.amplifier.InputSource;

/** Takes captures. It connects afresh for each, so that no buffer can hold signal from an earlier step. */
final class Recorder {
    private static final double SETTLING_SECONDS = 0.25;
    private static final long SILENCE_SECONDS = 15;
    private static final double NANOS_PER_SECOND = 1e9;

    /** Something to do while the capture runs. It must not take long. */
    interface Cue {
        void run() throws IOException;
    }

    private final Subject subject;
    private long frames;
    private long lostFrames;

    Recorder(Subject subject) {
        this.subject = subject;
    }

    long frames() {
        return frames;
    }

    long lostFrames() {
        return lostFrames;
    }

    Capture capture(InputSource source, double seconds) throws IOException {
        return capture(source, seconds, 0, () -> {});
    }

    Capture capture(InputSource source, double seconds, double cueSeconds, Cue cue) throws IOException {
        try (Amplifier amplifier = subject.driver().apply(source)) {
            amplifier.connect();
            Sink sink = new Sink(amplifier.format(), seconds);
            fill(amplifier, sink, (int) (cueSeconds * amplifier.format().rateHz()));
            cue.run();
            fill(amplifier, sink, sink.capture.frames());
            return sink.capture;
        }
    }

    private void fill(Amplifier amplifier, Sink sink, int untilFrame) throws IOException {
        long heardNs = subject.clock().nowNs();
        while (sink.position < untilFrame) {
            if (amplifier.poll(sink) > 0) {
                heardNs = subject.clock().nowNs();
            } else if (subject.clock().nowNs() - heardNs > TimeUnit.SECONDS.toNanos(SILENCE_SECONDS)) {
                throw new IOException(
                        "the amplifier sent nothing for " + SILENCE_SECONDS + " s. Check its battery and link.");
            }
        }
    }

    private final class Sink implements FrameSink {
        private final Capture capture;
        private final long originNs = subject.clock().nowNs();
        private int position;

        Sink(SignalFormat format, double seconds) {
            int length = (int) Math.round(seconds * format.rateHz());
            capture = new Capture(format.rateHz(), new double[format.channels()][length], new double[length]);
            position = -(int) (SETTLING_SECONDS * format.rateHz());
        }

        @Override
        public void frame(float[] microvolts, long leadOff) {
            keep(microvolts, false);
        }

        @Override
        public void lost(float[] microvolts) {
            keep(microvolts, true);
        }

        private void keep(float[] microvolts, boolean lost) {
            if (position >= 0 && position < capture.frames()) {
                for (int channel = 0; channel < capture.channels().length; channel++) {
                    capture.channels()[channel][position] = lost ? Double.NaN : microvolts[channel];
                }
                capture.arrivalSeconds()[position] = (subject.clock().nowNs() - originNs) / NANOS_PER_SECOND;
                frames++;
                lostFrames += lost ? 1 : 0;
            }
            position++;
        }
    }
}
