package org.ictal.host.catalog;

import org.ictal.host.labels.Span;
import org.ictal.host.text.Times;

/**
 * The phases before a seizure: preictal just before the onset, interictal before that.
 *
 * @param leadSeconds a lead seizure begins at least this long after every earlier one has ended
 */
public record PhaseRule(double preictalSeconds, double interictalSeconds, double leadSeconds) {
    /** One hour, four hours and their sum, after Lieggi. */
    public static final PhaseRule DEFAULT = of(Times.HOUR_SECONDS, 4 * Times.HOUR_SECONDS);

    /** With just enough lead that neither phase holds a seizure. */
    public static PhaseRule of(double preictalSeconds, double interictalSeconds) {
        return new PhaseRule(preictalSeconds, interictalSeconds, preictalSeconds + interictalSeconds);
    }

    Span preictal(double onsetSeconds) {
        return new Span(onsetSeconds - preictalSeconds, onsetSeconds);
    }

    Span interictal(double onsetSeconds) {
        return new Span(onsetSeconds - preictalSeconds - interictalSeconds, onsetSeconds - preictalSeconds);
    }
}
