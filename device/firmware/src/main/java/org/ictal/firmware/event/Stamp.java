package org.ictal.firmware.event;

import java.time.Instant;

/**
 * When something happened, on each of the wearable's clocks.
 *
 * @param run names one run of the firmware; the seconds below count from its start
 * @param at the wall clock, which may be wrong or may step
 * @param monitoredSeconds signal that was analysed in the states OK, WARNING and ALARM
 */
public record Stamp(String run, Instant at, double uptimeSeconds, double signalSeconds, double monitoredSeconds) {}
