package org.ictal.firmware.clip;

import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;

/** Dates frames from one whose date is known. */
record Calendar(long frame, Instant at, double rateHz) {
    Instant instant(long other) {
        return at.plusMillis(Math.round((other - frame) * 1000 / rateHz));
    }

    /** EDF knows only local time. */
    LocalDateTime localTime(long other) {
        return LocalDateTime.ofInstant(instant(other), ZoneId.systemDefault()).truncatedTo(ChronoUnit.SECONDS);
    }
}
