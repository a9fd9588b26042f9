package org.ictal.firmware.link;

import java.util.List;
import org.ictal.core.alarm.State;
import org.ictal.core.binary.ByteReader;
import org.ictal.core.binary.ByteWriter;
import org.ictal.core.signal.ChannelCondition;
import org.ictal.firmware.slots.Fields;

/**
 * What the wearable has measured and decided since the host last asked.
 *
 * @param firstFrame counts from the start of the run, so over the rate it is in seconds of signal. It jumps
 *     ahead if the host has fallen more than two seconds behind
 * @param frames microvolts, unfiltered, in the amplifier's format; NaN where missing
 * @param modelChannels what the verdicts' conditions are of
 * @param hopSeconds the time between verdicts; zero if no model has run
 */
public record LiveBatch(
        long firstFrame, List<float[]> frames, List<String> modelChannels, double hopSeconds, List<Scored> verdicts) {
    /** One verdict of the detector. The score is NaN while it is STARTING or in FAULT. */
    public record Scored(double signalSeconds, float score, State state, List<ChannelCondition> conditions) {}

    void write(ByteWriter out) {
        Fields.putLong(out, firstFrame);
        Fields.putList(out, frames, frame -> {
            for (float microvolts : frame) {
                out.f32(microvolts);
            }
        });
        Fields.putList(out, modelChannels, out::text);
        out.f64(hopSeconds);
        Fields.putList(out, verdicts, verdict -> {
            out.f64(verdict.signalSeconds());
            out.f32(verdict.score());
            Fields.putWord(out, verdict.state());
            Fields.putList(out, verdict.conditions(), condition -> Fields.putWord(out, condition));
        });
    }

    public static LiveBatch read(ByteReader in, int channels) {
        return new LiveBatch(
                Fields.getLong(in),
                Fields.getList(in, () -> readFrame(in, channels)),
                Fields.getList(in, in::text),
                in.f64(),
                Fields.getList(in, () -> readVerdict(in)));
    }

    private static float[] readFrame(ByteReader in, int channels) {
        float[] frame = new float[channels];
        for (int channel = 0; channel < channels; channel++) {
            frame[channel] = Float.intBitsToFloat(in.i32());
        }
        return frame;
    }

    private static Scored readVerdict(ByteReader in) {
        return new Scored(
                in.f64(),
                Float.intBitsToFloat(in.i32()),
                Fields.getWord(in, State.class),
                Fields.getList(in, () -> Fields.getWord(in, ChannelCondition.class)));
    }
}
