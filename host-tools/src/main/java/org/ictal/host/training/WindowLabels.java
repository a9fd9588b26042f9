package org.ictal.host.training;

import java.util.OptionalInt;
import org.ictal.core.model.Pipeline;
import org.ictal.host.labels.Labels;
import org.ictal.host.labels.Seizure;
import org.ictal.host.labels.Span;

/** Which class a window teaches, if any. */
final class WindowLabels {
    /** The end of a seizure is vague, and the recent averages still hold it. */
    private static final double AFTERMATH_SECONDS = 10;

    private WindowLabels() {}

    static OptionalInt of(Labels labels, double fromSeconds, double toSeconds) {
        for (Seizure seizure : labels.seizures()) {
            if (fromSeconds >= seizure.onsetSeconds() && toSeconds <= seizure.endSeconds()) {
                return OptionalInt.of(Pipeline.SEIZURE);
            }
        }
        for (Seizure seizure : labels.seizures()) {
            if (toSeconds > seizure.onsetSeconds() && fromSeconds < seizure.endSeconds() + AFTERMATH_SECONDS) {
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
