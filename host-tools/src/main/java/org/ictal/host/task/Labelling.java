package org.ictal.host.task;

import java.util.OptionalInt;
import org.ictal.core.model.Task;
import org.ictal.host.dataset.Entry;

/** Gives windows their classes. Register a new one in {@code recipe.Tasks}. */
public interface Labelling {
    Task task();

    /** The class of a window of a labelled recording, or empty if it should be neither learnt nor tested. */
    OptionalInt label(Entry entry, double fromSeconds, double toSeconds);
}
