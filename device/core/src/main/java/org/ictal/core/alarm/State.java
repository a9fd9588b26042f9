package org.ictal.core.alarm;

/** What the wearer is told. Only OK, WARNING and ALARM mean that the signal is being monitored. */
public enum State {
    STARTING,
    OK,
    WARNING,
    ALARM,
    FAULT;

    public boolean isMonitoring() {
        return this != STARTING && this != FAULT;
    }
}
