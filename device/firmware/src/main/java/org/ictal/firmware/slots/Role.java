package org.ictal.firmware.slots;

/** What the model in a place is to the wearable. */
public enum Role {
    /** It runs unless another is on trial. */
    CONFIRMED,
    /** Confirmed before the present one. A rollback returns to it. */
    PREVIOUS,
    /** Installed, and waiting for its trial. A restart does not count against it. */
    PENDING,
    /** Running, and not yet confirmed. A restart now rejects it. */
    TRIAL,
    EMPTY;

    public boolean isCandidate() {
        return this == PENDING || this == TRIAL;
    }
}
