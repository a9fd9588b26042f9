package org.ictal.firmware.event;

import java.util.Map;
import java.util.Optional;
import org.ictal.core.alarm.State;

/**
 * How the wearable stands at one moment.
 *
 * @param sounding whether an alarm or a call for help waits for the button
 * @param faults the detail of each fault, gravest first
 * @param model the name of the running model, empty if there is none
 */
public record Status(State state, boolean sounding, boolean muted, Map<Fault, String> faults, String model, Risk risk) {
    /** With no risk model. */
    public Status(State state, boolean sounding, boolean muted, Map<Fault, String> faults, String model) {
        this(state, sounding, muted, faults, model, Risk.OFF);
    }

    public Optional<Fault> gravestFault() {
        return faults.keySet().stream().findFirst();
    }
}
