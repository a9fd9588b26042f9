package org.ictal.host.task;

import java.util.OptionalInt;
import org.ictal.core.model.Pipeline;
import org.ictal.core.model.Task;
import org.ictal.host.dataset.Entry;
import org.ictal.host.labels.Labels;
import org.ictal.host.labels.Seizure;
import org.ictal.host.labels.Span;

/** Background against seizure. A window that is part one and part the other teaches neither. */
public record SeizureLabelling(Task task) implements Labelling {
    public static final SeizureLabelling DETECTION = new SeizureLabelling(Task.DETECTION);
    /** The same classes, judged window by window with no alarm rule, as papers do. */
    public static final SeizureLabelling WINDOWS =
            new SeizureLabelling(new Task(Task.Purpose.CLASSIFICATION, Task.DETECTION.classes()));

    /** The end of a seizure is vague, and the recent averages still hold it. */
    private static final double AFTERMATH_SECONDS = 10;
    /**
     * Marks made while recording come late: in the wearable's clips a seizure begins at its alarm. To learn
     * the seconds before as background would make each adapted model later than the last.
     */
    private static final double UNSURE_LEAD_SECONDS = 30;
    /** A window that ends with its recording must not miss a whole-file label by rounding. */
    private static final double ROUNDING_SECONDS = 0.01;

    @Override
    public OptionalInt label(Entry entry, double fromSeconds, double toSeconds) {
        Labels labels = entry.labels().orElseThrow();
        for (Seizure seizure : labels.seizures()) {
            if (fromSeconds >= seizure.onsetSeconds() - ROUNDING_SECONDS
                    && toSeconds <= seizure.endSeconds() + ROUNDING_SECONDS) {
                return OptionalInt.of(Pipeline.SEIZURE);
            }
        }
        double leadSeconds = labels.source().equals(Labels.EMBEDDED) ? UNSURE_LEAD_SECONDS : 0;
        for (Seizure seizure : labels.seizures()) {
            if (toSeconds > seizure.onsetSeconds() - leadSeconds
                    && fromSeconds < seizure.endSeconds() + AFTERMATH_SECONDS) {
                return OptionalInt.empty();
            }
        }
        for (Span span : labels.excluded()) {
            if (span.overlaps(fromSeconds, toSeconds)) {
                return OptionalInt.empty();
            }
        }
        return OptionalInt.of(Pipeline.BACKGROUND);
    }
}
