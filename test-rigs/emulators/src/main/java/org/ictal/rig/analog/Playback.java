package org.ictal.rig.analog;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import org.ictal.core.IctalException;
import org.ictal.core.signal.Electrodes;
import org.ictal.core.signal.Resampler;
import org.ictal.recording.Recording;

/** Chosen channels of a recording, at whatever rate the amplifier asks for. */
final class Playback implements Inputs {
    private final Recording recording;
    private final int[] columns;
    private final float[] frame;
    private final float[] chosen;
    private final float[] resampled;
    private Resampler resampler;
    private double resamplerRateHz;
    private long owedFrames;
    private boolean ended;

    Playback(Recording recording, List<String> electrodes) {
        this.recording = recording;
        List<String> labels =
                recording.format().labels().stream().map(Electrodes::canonical).toList();
        List<String> missing = electrodes.stream()
                .filter(name -> !labels.contains(Electrodes.canonical(name)))
                .toList();
        if (!missing.isEmpty()) {
            throw new IctalException("the recording has no channel " + String.join(", ", missing)
                    + ". Choose electrodes from those it has: " + String.join(", ", labels) + ".");
        }
        columns = electrodes.stream()
                .map(Electrodes::canonical)
                .mapToInt(labels::indexOf)
                .toArray();
        frame = new float[labels.size()];
        chosen = new float[columns.length];
        resampled = new float[columns.length];
        resamplerRateHz = recording.format().rateHz();
        resampler = new Resampler(columns.length, resamplerRateHz, resamplerRateHz);
    }

    @Override
    public boolean next(double rateHz, float[] microvolts) {
        if (rateHz != resamplerRateHz) {
            resampler = new Resampler(columns.length, recording.format().rateHz(), rateHz);
            resamplerRateHz = rateHz;
            // The resampler's delay is skipped, so that a second of the stream is the same second of the file.
            owedFrames = Math.round(resampler.delaySeconds() * rateHz);
            for (long skipped = 0; skipped < owedFrames; skipped++) {
                advance();
            }
        }
        advance();
        if (owedFrames < 0) {
            return false;
        }
        System.arraycopy(resampled, 0, microvolts, 0, Math.min(resampled.length, microvolts.length));
        return true;
    }

    /** Past the end the last sample is held, to draw out the frames that the resampler still owes. */
    private void advance() {
        while (!resampler.next(resampled)) {
            ended = ended || !read();
            resampler.push(chosen);
        }
        if (ended) {
            owedFrames--;
        }
    }

    private boolean read() {
        try {
            if (!recording.read(frame)) {
                return false;
            }
        } catch (IOException problem) {
            throw new UncheckedIOException(problem);
        }
        for (int input = 0; input < columns.length; input++) {
            chosen[input] = frame[columns[input]];
        }
        return true;
    }
}
