package org.ictal.firmware.slots;

/** Where a model is kept. */
public enum Place {
    /** The model that the configuration or the command line names. Flashing never touches it. */
    CONFIGURED,
    A,
    B;

    /** The slot that a new model goes to while this place is active. */
    Place spare() {
        return this == A ? B : A;
    }
}
