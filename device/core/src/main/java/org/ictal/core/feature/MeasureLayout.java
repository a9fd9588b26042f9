package org.ictal.core.feature;

import java.util.List;
import org.ictal.core.IctalException;

/** The measures that make up a window's {@code width} values. */
public record MeasureLayout(List<Measure> measures, int width) {
    public MeasureLayout {
        measures = List.copyOf(measures);
    }

    Measure named(String name) {
        for (Measure measure : measures) {
            if (measure.name().equals(name)) {
                return measure;
            }
        }
        throw new IctalException(
                "the model uses the measure '" + name + "', which this release does not compute. Update Ictal.");
    }
}
