package org.ictal.firmware.event;

/** The wearer's latest word on an episode. */
public enum Response {
    NONE,
    /** Silenced, without saying whether it was a seizure. */
    ACKNOWLEDGED,
    CONFIRMED,
    FALSE_ALARM
}
