package org.ictal.host.demo;

import java.util.Locale;
import java.util.Optional;
import org.ictal.core.alarm.State;
import org.ictal.host.demo.FirmwareProcess.Change;
import org.ictal.rig.signal.Seizure;

/** Follows the firmware's states, and judges whether they went OK, ALARM during the seizure, OK. */
final class Story {
    private final Seizure seizure;
    private boolean wasOk;
    private double alarmSeconds = Double.NaN;
    private boolean recovered;

    Story(Seizure seizure) {
        this.seizure = seizure;
    }

    /** Takes a change and returns what it means, in words. */
    String follow(Change change) {
        boolean alarmed = !Double.isNaN(alarmSeconds);
        if (change.state() == State.OK) {
            recovered |= alarmed;
            wasOk |= !alarmed;
        } else if (change.state() == State.ALARM && !alarmed) {
            alarmSeconds = change.seconds();
        }
        return switch (change.state()) {
            case STARTING -> "connecting to the amplifier and filling the first window";
            case OK -> alarmed ? "the alarm is over; monitoring" : "monitoring";
            case WARNING -> "this may be a seizure";
            case ALARM -> "seizure detected";
            case FAULT -> change.cause().isEmpty() ? "not monitoring" : "not monitoring: " + change.cause();
        };
    }

    boolean isOver() {
        return recovered;
    }

    /** What went wrong, if anything did. */
    Optional<String> failure() {
        if (!wasOk) {
            return Optional.of("the firmware never reached OK");
        }
        if (Double.isNaN(alarmSeconds)) {
            return Optional.of("the firmware raised no alarm");
        }
        if (alarmSeconds < seizure.onsetSeconds() || alarmSeconds > seizure.endSeconds()) {
            return Optional.of("the alarm began outside the seizure");
        }
        return recovered ? Optional.empty() : Optional.of("the firmware did not return to OK");
    }

    String summary() {
        return String.format(
                Locale.ROOT,
                "OK, ALARM, OK. The alarm came %.0f s after the synthetic seizure began.",
                alarmSeconds - seizure.onsetSeconds());
    }
}
