package org.ictal.firmware.slots;

import java.util.Optional;

/**
 * All that decides which model runs. Every change is one of the methods here, and is one write.
 *
 * @param serial counts the changes; of the two stored copies, the whole one with the higher count holds
 * @param active where the confirmed model is
 * @param spare what the slot {@code active.spare()} holds
 * @param note why the last update did not stay; empty if it did
 */
record SlotState(int serial, Place active, Role spare, String note) {
    static final SlotState NEW = new SlotState(0, Place.CONFIGURED, Role.EMPTY, "");

    private static final Envelope ENVELOPE = new Envelope("ICTALSLT", "the slots' state");

    SlotState withSpare(Role role) {
        return new SlotState(serial + 1, active, role, "");
    }

    SlotState confirmed() {
        return new SlotState(serial + 1, active.spare(), active == Place.CONFIGURED ? Role.EMPTY : Role.PREVIOUS, "");
    }

    SlotState returnedTo(Place place, String why) {
        return new SlotState(serial + 1, place, Role.EMPTY, why);
    }

    byte[] encode() {
        return ENVELOPE.wrap(out -> {
            out.i32(serial);
            Fields.putWord(out, active);
            Fields.putWord(out, spare);
            Fields.putSentence(out, note);
        });
    }

    /** Empty if the bytes are damaged. */
    static Optional<SlotState> decode(byte[] bytes) {
        return ENVELOPE.open(bytes)
                .map(in -> new SlotState(
                        in.i32(), Fields.getWord(in, Place.class), Fields.getWord(in, Role.class), in.text()));
    }
}
