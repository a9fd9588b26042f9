package org.ictal.firmware.slots;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.ictal.core.IctalException;
import org.ictal.core.model.Model;
import org.ictal.core.signal.SignalFormat;
import org.ictal.firmware.advice.Advice;
import org.ictal.firmware.pairing.Hosts;
import org.ictal.firmware.system.Disk;

/**
 * The slots of one data folder, as a host changes them: over the link or on the card, it is this code.
 * The confirmed model's slot is never written. A running firmware follows through its {@link Keeper}.
 */
public final class Slots {
    private final SlotFiles files;
    private final Hosts hosts;

    public Slots(Path dataFolder, Disk disk) {
        files = new SlotFiles(dataFolder, disk);
        hosts = new Hosts(dataFolder, disk);
    }

    public Hosts hosts() {
        return hosts;
    }

    public AdviceSlots advice(Advice role) {
        return new AdviceSlots(role, files.of(role), hosts);
    }

    /** The amplifier that the firmware had when it last started here; empty if it never has. */
    public Optional<SignalFormat> amplifier() throws IOException {
        return files.amplifier();
    }

    /** Throws an IctalException if an image of this size could not be installed. */
    public static void requireRoom(long imageBytes) {
        Admission.requireRoom(imageBytes, 0);
    }

    /** Puts a signed detector in the spare slot to await its trial. One that is refused changes nothing. */
    public void install(byte[] image, Optional<SignalFormat> amplifier) throws IOException {
        Admission.admit(Image.trusted(image, Role.PENDING, hosts).modelFile(), amplifier);
        files.locked(state -> {
            // The slot is disowned first, or a cut would leave the new model under the old one's role.
            SlotState cleared = state.withSpare(Role.EMPTY);
            files.write(cleared);
            files.writeImage(state.active().spare(), image);
            files.write(cleared.withSpare(Role.PENDING));
            return cleared;
        });
    }

    /** Drops a model that is not yet confirmed. Otherwise returns to the previous one, or else the configured. */
    public void rollback() throws IOException {
        requireSomethingToUndo(files.state());
        files.locked(state -> {
            requireSomethingToUndo(state);
            Place target = Place.CONFIGURED;
            if (state.spare().isCandidate()) {
                target = state.active();
            } else if (state.spare() == Role.PREVIOUS
                    && describe(state.active().spare(), Role.PREVIOUS).problem().isEmpty()) {
                target = state.active().spare();
            }
            files.write(state.returnedTo(target, "It was rolled back by a host."));
            return state;
        });
    }

    public Inventory inventory() throws IOException {
        SlotState state = files.state();
        List<Inventory.Entry> entries = new ArrayList<>(List.of(describe(state.active(), Role.CONFIRMED)));
        if (state.spare() != Role.EMPTY) {
            entries.add(describe(state.active().spare(), state.spare()));
        }
        Map<Advice, Inventory.Entry> advisers = new EnumMap<>(Advice.class);
        for (Advice role : Advice.values()) {
            advice(role).describe().ifPresent(entry -> advisers.put(role, entry));
        }
        return new Inventory(entries, state.note(), advisers);
    }

    SlotFiles files() {
        return files;
    }

    /** Checks a slot as thoroughly as when it was installed: the card may have decayed or been edited. */
    Model load(Place slot, Role role, SignalFormat amplifier) throws IOException {
        return Admission.admit(Image.trusted(files.image(slot), role, hosts).modelFile(), Optional.of(amplifier));
    }

    /** Writes {@code next}, unless a host has changed the state since {@code expected} was read. */
    boolean replace(SlotState expected, SlotState next) throws IOException {
        return files.locked(state -> {
            boolean unchanged = state.serial() == expected.serial();
            if (unchanged) {
                files.write(next);
            }
            return unchanged;
        });
    }

    private static void requireSomethingToUndo(SlotState state) {
        if (state.active() == Place.CONFIGURED && !state.spare().isCandidate()) {
            throw new IctalException("there is nothing to roll back: the wearable has its configured model.");
        }
    }

    private Inventory.Entry describe(Place place, Role role) throws IOException {
        if (place == Place.CONFIGURED) {
            return new Inventory.Entry(place, role, "", "", "", "");
        }
        try {
            return Inventory.Entry.of(place, role, Image.trusted(files.image(place), role, hosts));
        } catch (IctalException unusable) {
            return Inventory.Entry.unusable(place, role, String.valueOf(unusable.getMessage()));
        }
    }
}
