package org.ictal.host.explain;

import java.util.List;
import java.util.OptionalInt;

/**
 * Windows to explain together.
 *
 * @param label the class that the labels give, if they give one
 * @param references its own, or empty to use those of the whole data set
 */
record Event(
        double fromSeconds, double toSeconds, OptionalInt label, List<Snapshot> windows, List<Snapshot> references) {}
