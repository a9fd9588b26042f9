package org.ictal.host.files;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.ictal.core.IctalException;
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

    /** Asks for all that is missing at once. */
    static void requireKnown(boolean rate, boolean unit) {
        if (!rate && !unit) {
            throw new IctalException("it states no sample rate or unit. Give --rate in Hz and --unit uV, mV or V.");
        }
        if (!rate) {
            throw new IctalException("it states no sample rate. Give --rate in Hz.");
        }
        if (!unit) {
            throw new IctalException("it states no unit. Give --unit uV, mV or V.");
        }
    }
}
