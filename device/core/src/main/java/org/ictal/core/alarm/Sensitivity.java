package org.ictal.core.alarm;

/** The wearer's choice between fewer false alarms (LOW) and earlier, surer detection (HIGH). */
public enum Sensitivity {
    LOW,
    NORMAL,
    HIGH
}
