package org.ictal.firmware.link;

import java.util.List;
import org.ictal.core.alarm.State;
import org.ictal.core.binary.ByteReader;
import org.ictal.core.binary.ByteWriter;
import org.ictal.firmware.slots.Fields;
import org.ictal.firmware.slots.Keeper;
import org.ictal.firmware.slots.Trial;

/**
 * How a running wearable stands.
 *
 * @param state the wearable's, which unlike a verdict's takes in every fault
 * @param sounding whether an alarm or a call for help waits for the button
 * @param faults a sentence for each, gravest first
 * @param model the running model's name; it and its id are empty if none runs
 */
public record Vitals(
        State state, boolean sounding, List<String> faults, String model, String modelId, Keeper.Standing update) {
    void write(ByteWriter out) {
        Fields.putWord(out, state);
        out.u8(sounding ? 1 : 0);
        Fields.putList(out, faults, fault -> Fields.putSentence(out, fault));
        out.text(model);
        out.text(modelId);
        Fields.putWord(out, update.phase());
        out.f64(update.trialSeconds());
        Fields.putSentence(out, update.problem());
    }

    public static Vitals read(ByteReader in) {
        return new Vitals(
                Fields.getWord(in, State.class),
                in.u8() != 0,
                Fields.getList(in, in::text),
                in.text(),
                in.text(),
                new Keeper.Standing(Fields.getWord(in, Trial.Phase.class), in.f64(), in.text()));
    }
}
