package org.ictal.recording;

import java.io.IOException;
import org.ictal.core.signal.Resampler;

/**
 * Channels brought to the recording's rate. The resampler runs on across records, and reads ahead by
 * its own delay so that the channels stay in step with the rest. Each end of a run is held steady.
 */
final class ResampledTrack implements Track {
    private static final int LONGEST_LEAD_IN = 256;
    private static final double IN_STEP_FRAMES = 1e-6;

    private final Track source;
    private final int[] places;
    private final int inputsPerRecord;
    private final int outputsPerRecord;
    private final float[] input;
    private final float[] output;

    private Resampler resampler;
    private long inputsLeft;
    private int leadIn;

    /** {@code source} fills places 0, 1, 2 and so on. Rates are in samples a record. */
    ResampledTrack(Track source, int[] places, int inputsPerRecord, int outputsPerRecord) {
        this.source = source;
        this.places = places;
        this.inputsPerRecord = inputsPerRecord;
        this.outputsPerRecord = outputsPerRecord;
        input = new float[places.length];
        output = new float[places.length];
        resampler = new Resampler(places.length, inputsPerRecord, outputsPerRecord);
    }

    @Override
    public void begin(long firstRecord, long records) throws IOException {
        if (firstRecord > 0) {
            resampler = new Resampler(places.length, inputsPerRecord, outputsPerRecord);
        }
        source.begin(firstRecord, records);
        source.next(input);
        inputsLeft = records * inputsPerRecord - 1;
        int repeats = bestRepeats();
        leadIn = repeats + 1;
        for (long early = Math.round(delayFrames(repeats)); early > 0; early--) {
            advance();
        }
    }

    /** Repeating the first input lengthens the delay; this many makes it nearest to whole frames. */
    private int bestRepeats() {
        int best = 0;
        for (int repeats = 1; repeats < LONGEST_LEAD_IN && misstep(best) > IN_STEP_FRAMES; repeats++) {
            best = misstep(repeats) < misstep(best) ? repeats : best;
        }
        return best;
    }

    private double misstep(int repeats) {
        return Math.abs(delayFrames(repeats) - Math.rint(delayFrames(repeats)));
    }

    private double delayFrames(int repeats) {
        return (resampler.delaySeconds() + (double) repeats / inputsPerRecord) * outputsPerRecord;
    }

    @Override
    public void next(float[] frame) throws IOException {
        advance();
        for (int index = 0; index < places.length; index++) {
            frame[places[index]] = output[index];
        }
    }

    private void advance() throws IOException {
        while (!resampler.next(output)) {
            if (leadIn > 0) {
                leadIn--;
            } else if (inputsLeft > 0) {
                inputsLeft--;
                source.next(input);
            }
            resampler.push(input);
        }
    }
}
