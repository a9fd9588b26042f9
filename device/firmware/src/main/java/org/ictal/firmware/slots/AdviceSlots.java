package org.ictal.firmware.slots;

import java.io.IOException;
import java.util.Optional;
import org.ictal.core.IctalException;
import org.ictal.core.signal.SignalFormat;
import org.ictal.firmware.advice.Advice;
import org.ictal.firmware.event.Words;
import org.ictal.firmware.pairing.Hosts;
import org.ictal.firmware.system.Folders;

/**
 * The two slots of one advisory role, which share no state with the detector's. There is no trial and no previous
 * model. A state with a note means that the flashed model may not run, and the note says why.
 */
public final class AdviceSlots {
    private static final int MOST_UNSETTLED_STARTS = 3;

    private final Advice role;
    private final SlotFiles files;
    private final Hosts hosts;

    AdviceSlots(Advice role, SlotFiles files, Hosts hosts) {
        this.role = role;
        this.files = files;
        this.hosts = hosts;
    }

    /** Replaces the role's model at the second of two writes. One that is refused changes nothing. */
    public void install(byte[] image, Optional<SignalFormat> amplifier) throws IOException {
        Admission.admitAdviser(role, Image.trusted(image, Role.PENDING, hosts).modelFile(), amplifier);
        files.locked(state -> {
            Place spare = state.active().spare();
            files.writeImage(spare, image);
            files.write(state.returnedTo(spare, ""));
            return state;
        });
    }

    public void remove() throws IOException {
        if (!isFlashed(files.state())) {
            throw new IctalException("there is no flashed " + Words.of(role) + " model to remove. One that the"
                    + " configuration names is turned off there, at advice." + Words.of(role) + "_model.");
        }
        files.locked(state -> {
            files.write(state.returnedTo(Place.CONFIGURED, ""));
            files.deleteImages();
            return state;
        });
    }

    static boolean isFlashed(SlotState state) {
        return state.active() != Place.CONFIGURED || !state.note().isEmpty();
    }

    Advice role() {
        return role;
    }

    /** One that cannot be read is given as a note, so that it is neither taken for "off" nor troubles the detector. */
    SlotState state() {
        try {
            return files.state();
        } catch (IOException | IctalException unreadable) {
            return new SlotState(0, Place.CONFIGURED, Role.EMPTY, Folders.reason(unreadable));
        }
    }

    /** Empty if no model is flashed. */
    Optional<Inventory.Entry> describe() {
        SlotState state = state();
        if (!isFlashed(state)) {
            return Optional.empty();
        }
        try {
            return Optional.of(Inventory.Entry.of(state.active(), Role.CONFIRMED, image(state)));
        } catch (IOException | IctalException unusable) {
            return Optional.of(Inventory.Entry.unusable(state.active(), Role.CONFIRMED, Folders.reason(unusable)));
        }
    }

    Image image(SlotState state) throws IOException {
        requireUsable(state);
        return Image.trusted(files.image(state.active()), Role.CONFIRMED, hosts);
    }

    /** Counts a start against the model until {@link #settle}. After too many it sets the model aside, and throws. */
    void countStart(SlotState flashed) throws IOException {
        requireUsable(flashed);
        requireUsable(files.locked(state -> {
            if (state.serial() != flashed.serial()) {
                throw new IctalException("it has just been replaced or removed.");
            }
            int starts = files.unsettledStarts(state);
            if (starts < MOST_UNSETTLED_STARTS) {
                files.writeUnsettledStarts(state, starts + 1);
                return state;
            }
            SlotState setAside = state.returnedTo(
                    state.active(),
                    "It was set aside: the wearable crashed or lost power soon after starting it, " + starts
                            + " times in a row. Flash it again, or remove it.");
            files.write(setAside);
            return setAside;
        }));
    }

    void settle(SlotState flashed) throws IOException {
        files.locked(state -> {
            files.writeUnsettledStarts(flashed, 0);
            return state;
        });
    }

    private static void requireUsable(SlotState state) {
        if (!state.note().isEmpty()) {
            throw new IctalException(state.note());
        }
    }
}
