package org.ictal.host.learn;

import java.util.OptionalInt;

/**
 * Where a window came from. An altered copy has the origin of the window it was made from.
 *
 * @param recording what a split keeps whole within a subject
 * @param cycle for prediction, the number of the subject's seizure that the window leads up to
 */
public record Origin(String subject, String recording, double fromSeconds, double toSeconds, OptionalInt cycle) {
    public Origin(String subject, String recording, double fromSeconds, double toSeconds) {
        this(subject, recording, fromSeconds, toSeconds, OptionalInt.empty());
    }

    /** All that leads up to one seizure counts as one recording, with times on one clock. */
    public static Origin inCycle(String subject, int cycle, double fromSeconds, double toSeconds) {
        return new Origin(subject, "cycle " + cycle, fromSeconds, toSeconds, OptionalInt.of(cycle));
    }
}
