package org.ictal.host.files;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.ictal.recording.VoltageUnit;

/**
 * What the user knows and a file may not say. A unit or rate that a file states is never overridden.
 *
 * @param labels new names for the channels, in order; empty to keep the file's
 */
public record ReadOptions(Optional<VoltageUnit> unit, OptionalDouble rateHz, List<String> labels) {
    public static final ReadOptions NONE = new ReadOptions(Optional.empty(), OptionalDouble.empty(), List.of());

    public ReadOptions {
        labels = List.copyOf(labels);
    }
}
