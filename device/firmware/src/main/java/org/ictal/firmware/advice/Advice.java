package org.ictal.firmware.advice;

import java.util.Arrays;
import java.util.Optional;
import org.ictal.core.model.Model;
import org.ictal.core.model.Task;
import org.ictal.firmware.event.Fault;

/** The roles beside the detector. Each has at most one model. */
public enum Advice {
    TYPE(Task.Purpose.CLASSIFICATION, Fault.TYPE_MODEL),
    RISK(Task.Purpose.PREDICTION, Fault.RISK_MODEL);

    private final Task.Purpose purpose;
    private final Fault fault;

    Advice(Task.Purpose purpose, Fault fault) {
        this.purpose = purpose;
        this.fault = fault;
    }

    /** The role that a model was made for; empty for a detector. */
    public static Optional<Advice> of(Model model) {
        Task.Purpose made = model.pipeline().task().purpose();
        return Arrays.stream(values()).filter(role -> role.purpose == made).findFirst();
    }

    public Task.Purpose purpose() {
        return purpose;
    }

    /** What its model's failure raises. */
    public Fault fault() {
        return fault;
    }
}
