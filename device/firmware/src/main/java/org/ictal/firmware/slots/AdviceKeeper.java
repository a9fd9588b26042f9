package org.ictal.firmware.slots;

import java.io.IOException;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.ictal.core.IctalException;
import org.ictal.core.signal.SignalFormat;
import org.ictal.firmware.advice.AdvisoryModel;
import org.ictal.firmware.event.Words;
import org.ictal.firmware.system.Clock;
import org.ictal.firmware.system.Folders;
import org.jspecify.annotations.Nullable;
import org.tinylog.Logger;

/**
 * Tells an adviser what has been flashed for its role. Each start of a model is counted on the card before the model
 * is read, and forgiven once the process has outlived it a while, so one that kills the process has few tries.
 */
public final class AdviceKeeper {
    /** Long enough to fill a baseline, and short enough that switching off seldom counts. */
    static final double SETTLE_SECONDS = 300;

    private final AdviceSlots slots;
    private final SignalFormat amplifier;
    private final Clock clock;
    private final Consumer<Optional<Supplier<AdvisoryModel>>> adviser;
    private SlotState followed = SlotState.NEW;
    /** The state whose model has this run's start counted against it. */
    private @Nullable SlotState unsettled;

    private double settleAtSeconds;

    /** {@code adviser} is given a loader at each change, or none if the model is removed. It has the first on return. */
    public AdviceKeeper(
            AdviceSlots slots,
            SignalFormat amplifier,
            Clock clock,
            Consumer<Optional<Supplier<AdvisoryModel>>> adviser) {
        this.slots = slots;
        this.amplifier = amplifier;
        this.clock = clock;
        this.adviser = adviser;
        step();
    }

    public synchronized void step() {
        SlotState stored = slots.state();
        if (!stored.equals(followed)) {
            followed = stored;
            adviser.accept(AdviceSlots.isFlashed(stored) ? Optional.of(() -> load(stored)) : Optional.empty());
        }
        if (clock.seconds() >= settleAtSeconds) {
            settle();
        }
    }

    /** A clean stop is no crash. */
    public void stop() {
        settle();
    }

    /** On the adviser's thread. It repeats the checks of an install, and holds no lock while it does. */
    private AdvisoryModel load(SlotState flashed) {
        try {
            countStart(flashed);
            return AdvisoryModel.admit(
                    slots.image(flashed).modelFile(), slots.role().purpose(), amplifier);
        } catch (IOException | IctalException refusal) {
            settle(); // It is not running, so it cannot be the cause of a crash.
            throw new IctalException(
                    "The flashed " + Words.of(slots.role()) + " model cannot run: " + Folders.reason(refusal), refusal);
        }
    }

    private synchronized void countStart(SlotState flashed) throws IOException {
        if (!flashed.equals(unsettled)) {
            slots.countStart(flashed);
            unsettled = flashed;
            settleAtSeconds = clock.seconds() + SETTLE_SECONDS;
        }
    }

    private synchronized void settle() {
        SlotState started = unsettled;
        unsettled = null;
        try {
            if (started != null) {
                slots.settle(started);
            }
        } catch (IOException | IctalException failure) {
            Logger.warn("This start stays counted against an advisory model: {}", Folders.reason(failure));
        }
    }
}
