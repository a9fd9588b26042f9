package org.ictal.firmware.supervision;

/** What the wearer can do with the one button. */
public enum Gesture {
    PRESS,
    DOUBLE_PRESS,
    LONG_PRESS
}
