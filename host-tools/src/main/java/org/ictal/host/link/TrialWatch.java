package org.ictal.host.link;

import java.io.IOException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.ictal.core.alarm.State;
import org.ictal.firmware.link.Vitals;
import org.ictal.firmware.slots.Inventory;
import org.ictal.firmware.slots.Trial;
import org.ictal.firmware.system.Clock;
import org.ictal.host.progress.Progress;

/** Follows a new model's trial for as long as there is a verdict to wait for. */
public final class TrialWatch {
    private static final long POLL_NANOS = TimeUnit.MILLISECONDS.toNanos(250);
    private static final double STALLED_SECONDS = 30;

    private TrialWatch() {}

    /** Returns when the trial is over, or is held up by an alarm, by a lack of EEG or by anything else. */
    public static void follow(LinkClient wearable, Progress progress) throws IOException {
        long shownSeconds = 0;
        double advancedAt = Clock.SYSTEM.seconds();
        try (Progress.Task task = progress.begin("On trial", (long) Trial.SECONDS)) {
            while (Clock.SYSTEM.seconds() - advancedAt < STALLED_SECONDS) {
                Vitals vitals = wearable.vitals();
                long seconds = (long) Math.min(Trial.SECONDS, vitals.update().trialSeconds());
                if (seconds > shownSeconds) {
                    task.advance(seconds - shownSeconds);
                    shownSeconds = seconds;
                    advancedAt = Clock.SYSTEM.seconds();
                }
                if (!isUnderWay(vitals)) {
                    // The last second of a trial falls between two questions.
                    task.advance(hasPassed(wearable.report().slots()) ? (long) Trial.SECONDS - shownSeconds : 0);
                    return;
                }
                LockSupport.parkNanos(POLL_NANOS);
            }
        } catch (IOException lost) {
            throw new IOException(
                    "the model was installed, but the wearable stopped answering during its trial. If it crashed or"
                            + " lost power, it returns to the old model. See 'ictal status'.",
                    lost);
        }
    }

    private static boolean hasPassed(Inventory slots) {
        return !slots.hasCandidate() && slots.note().isEmpty();
    }

    private static boolean isUnderWay(Vitals vitals) {
        return switch (vitals.update().phase()) {
            case RUNNING -> true;
            case WAITING -> vitals.state() != State.ALARM;
            case NONE, RESTING -> false;
        };
    }
}
