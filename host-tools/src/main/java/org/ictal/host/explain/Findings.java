package org.ictal.host.explain;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The result of {@code explain}. Its fields are those of the JSON form.
 *
 * @param alarms whether the events are a detector's alarms
 * @param reference what the events were compared with, in words
 */
public record Findings(
        int explanationFormat,
        String model,
        boolean alarms,
        String reference,
        List<ClassMean> classes,
        List<ExplainedEvent> events,
        List<String> notes) {
    static final int FORMAT = 1;

    /** The mean over the events that were given this class, leaving out those that the labels say are another. */
    public record ClassMean(String name, int events, Explanation explanation) {}

    /**
     * The explanation is of the answer. An alarm's span is that of the windows that raised it, and ends when it rang.
     *
     * @param label the class that the labels give; null for an alarm or an unlabelled recording
     */
    public record ExplainedEvent(
            String recording,
            double fromSeconds,
            double toSeconds,
            @Nullable String label,
            String answer,
            Explanation explanation) {
        public boolean contradictsLabel() {
            return label != null && !label.equals(answer);
        }
    }
}
