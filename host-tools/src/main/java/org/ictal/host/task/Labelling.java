package org.ictal.host.task;

import java.util.OptionalInt;
import org.ictal.core.model.Task;
import org.ictal.host.dataset.Entry;

/** Gives windows their classes. Register a new one in {@code recipe.Tasks}. */
public interface Labelling {
    Task task();

    /** The class of a window of a labelled recording, or empty if it should be neither learnt nor tested. */
    OptionalInt label(Entry entry, double fromSeconds, double toSeconds);

    /**
     * Whether an event begins within this window, so that families which pool windows start afresh after it. Only a
     * task that is given its events may say so: for any other, it would write the labels into the features.
     */
    default boolean holdsOnset(Entry entry, double fromSeconds, double toSeconds) {
        return false;
    }

    /** What to do about data in which some class has no window. */
    default String remedy() {
        return "Check the labels, and that the signal is EEG in the right unit.";
    }
}
