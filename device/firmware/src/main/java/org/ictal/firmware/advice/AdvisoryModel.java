package org.ictal.firmware.advice;

import java.util.Locale;
import org.ictal.core.IctalException;
import org.ictal.core.engine.Detector;
import org.ictal.core.engine.SelfTest;
import org.ictal.core.model.Model;
import org.ictal.core.model.ModelFile;
import org.ictal.core.model.Shipped;
import org.ictal.core.model.Task;
import org.ictal.core.signal.SignalFormat;

/** A model that has passed every check to run beside the detector, and its engine. */
public record AdvisoryModel(Model model, Detector engine) {
    /** Two of these, a detector and its replacement take two thirds of the firmware's heap. */
    private static final int BUDGET_BYTES = 2 << 20;
    /** As read, as unwrapped, as sections and as decoded. */
    private static final int COPIES_OF_THE_FILE = 4;

    private static final int KIBIBYTE = 1024;

    /** Throws an IctalException with the reason for refusing it. */
    public static AdvisoryModel load(String file, Task.Purpose purpose, SignalFormat amplifier) {
        byte[] bytes = Shipped.fileOrResource("model", file, ".ictal", BUDGET_BYTES / COPIES_OF_THE_FILE + 1);
        try {
            return admit(bytes, purpose, amplifier);
        } catch (IctalException refusal) {
            throw new IctalException(file + ": " + refusal.getMessage(), refusal);
        }
    }

    /** As {@link #load}, from the file's bytes. The reason does not name the model. */
    public static AdvisoryModel admit(byte[] modelFile, Task.Purpose purpose, SignalFormat amplifier) {
        Model model = check(modelFile, purpose);
        Detector engine = Detector.advisory(model, amplifier);
        requireRoom(modelFile.length, engine.stateBytes());
        return new AdvisoryModel(model, engine);
    }

    /** The checks that need no amplifier. */
    public static Model check(byte[] modelFile, Task.Purpose purpose) {
        // Each size is checked before it is allocated: running out of memory would end the monitoring.
        requireRoom(modelFile.length, 0);
        Model model = ModelFile.decode(modelFile);
        requirePurpose(model, purpose);
        requireRoom(modelFile.length, model.memoryBytes());
        SelfTest.verify(model);
        return model;
    }

    private static void requirePurpose(Model model, Task.Purpose wanted) {
        Task.Purpose purpose = model.pipeline().task().purpose();
        if (purpose != wanted) {
            String recipe = wanted == Task.Purpose.PREDICTION ? "prediction-logistic" : "seizure-type";
            throw new IctalException("it was made for " + purpose.name().toLowerCase(Locale.ROOT) + ", not "
                    + wanted.name().toLowerCase(Locale.ROOT) + ". Train one from a recipe such as " + recipe + ".");
        }
    }

    private static void requireRoom(long fileBytes, long engineBytes) {
        long neededBytes = COPIES_OF_THE_FILE * fileBytes + engineBytes;
        if (neededBytes > BUDGET_BYTES) {
            throw new IctalException("it is over the memory budget: it needs at least "
                    + (neededBytes + KIBIBYTE - 1) / KIBIBYTE + " KiB, and an advisory model may have "
                    + BUDGET_BYTES / KIBIBYTE + ". Train a smaller one.");
        }
    }
}
