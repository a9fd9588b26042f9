package org.ictal.firmware.event;

/** What the risk model says. There is no word for a low risk: no model has earned one. */
public enum Risk {
    /** There is no risk model. */
    OFF,
    UNKNOWN,
    NOT_RAISED,
    RAISED;

    /** As it is stored and sent; empty if it is off. */
    public String word() {
        return this == OFF ? "" : Words.of(this);
    }
}
