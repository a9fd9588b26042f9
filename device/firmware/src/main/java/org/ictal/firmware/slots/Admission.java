package org.ictal.firmware.slots;

import java.util.Optional;
import org.ictal.core.IctalException;
import org.ictal.core.engine.Detector;
import org.ictal.core.engine.SelfTest;
import org.ictal.core.model.Model;
import org.ictal.core.model.ModelFile;
import org.ictal.core.signal.SignalFormat;
import org.ictal.firmware.advice.Advice;
import org.ictal.firmware.advice.AdvisoryModel;
import org.ictal.firmware.event.Words;

/** What a model must pass before it may run: the same on the wearable and on a computer that holds its card. */
public final class Admission {
    /** A quarter of the firmware's heap, since a new model is checked while the old one runs. */
    static final int BUDGET_BYTES = 6 << 20;
    /** As received, as signed, as sections and as decoded. */
    private static final int COPIES_OF_THE_FILE = 4;

    private static final int KIBIBYTE = 1024;

    private Admission() {}

    /** Throws an IctalException with the reason for refusing it. Without an amplifier, channels are not checked. */
    public static Model admit(byte[] modelFile, Optional<SignalFormat> amplifier) {
        // Each size is checked before it is allocated: running out of memory would end the monitoring.
        requireRoom(modelFile.length, 0);
        Model model = ModelFile.decode(modelFile);
        requireRole(model, Optional.empty());
        requireRoom(modelFile.length, model.memoryBytes());
        amplifier.ifPresent(format -> requireRoom(modelFile.length, engineBytes(model, format)));
        SelfTest.verify(model);
        return model;
    }

    /** As {@link #admit}, for a model that is to run beside the detector. */
    public static void admitAdviser(Advice role, byte[] modelFile, Optional<SignalFormat> amplifier) {
        try {
            if (amplifier.isPresent()) {
                AdvisoryModel.admit(modelFile, role.purpose(), amplifier.get());
            } else {
                AdvisoryModel.check(modelFile, role.purpose());
            }
        } catch (IctalException unfit) {
            throw new IctalException("the " + Words.of(role) + " model cannot be used: " + unfit.getMessage(), unfit);
        }
    }

    /** Refuses a model that was made for another role, and says how to flash it. No role is the detector's. */
    public static void requireRole(Model model, Optional<Advice> wanted) {
        Optional<Advice> made = Advice.of(model);
        if (made.equals(wanted)) {
            return;
        }
        if (made.isEmpty()) {
            throw new IctalException("the model " + model.name() + " is a detector. Flash it without --as.");
        }
        String use =
                switch (made.get()) {
                    case TYPE -> "To have it guess each alarm's type";
                    case RISK -> "To turn on its experimental risk notice";
                };
        throw new IctalException("the model " + model.name() + " is no "
                + wanted.map(role -> Words.of(role) + " model").orElse("detector") + ": it tells apart "
                + String.join(", ", model.pipeline().task().classes()) + ", and cannot raise alarms. " + use
                + " beside the detector, flash it with '--as " + Words.of(made.get()) + "'.");
    }

    static void requireRoom(long fileBytes, long engineBytes) {
        long neededBytes = COPIES_OF_THE_FILE * fileBytes + engineBytes;
        if (neededBytes > BUDGET_BYTES) {
            throw new IctalException("the model is over the memory budget: it needs " + neededBytes / KIBIBYTE
                    + " KiB to install, and the wearable has " + BUDGET_BYTES / KIBIBYTE + ". Train a smaller one.");
        }
    }

    private static long engineBytes(Model model, SignalFormat amplifier) {
        try {
            return new Detector(model, amplifier).stateBytes();
        } catch (IctalException unfit) {
            throw new IctalException(
                    "the model does not fit the amplifier's channels (" + String.join(" ", amplifier.labels()) + "): "
                            + unfit.getMessage(),
                    unfit);
        }
    }
}
