package org.ictal.firmware.wearer;

import java.io.IOException;
import org.ictal.firmware.event.Fault;
import org.ictal.firmware.event.Status;
import org.ictal.firmware.supervision.Gesture;
import org.ictal.firmware.supervision.Supervisor;
import org.ictal.firmware.system.Clock;
import org.ictal.firmware.system.Step;

/** Plays the cue for the present status on the panel, and passes the button's gestures back. */
public final class Annunciator implements Step {
    /** Two samples in the briefest press. The button is polled because Pi4J's edge watcher can die. */
    private static final double TICK_SECONDS = 0.04;

    private static final double RETRY_SECONDS = 10;

    private final Panel panel;
    private final Supervisor supervisor;
    private final Clock clock;
    private final Button button = new Button();
    private boolean open;
    private Cue cue = Cue.CHIRP;
    private double cueStartSeconds;

    public Annunciator(Panel panel, Supervisor supervisor, Clock clock) {
        this.panel = panel;
        this.supervisor = supervisor;
        this.clock = clock;
    }

    @Override
    public double step() {
        try {
            if (!open) {
                panel.open();
                open = true;
                begin(Cue.CHIRP);
            }
            listen();
            play();
            supervisor.report(Fault.PANEL, null);
            return TICK_SECONDS;
        } catch (IOException | RuntimeException | LinkageError failure) {
            close();
            supervisor.report(
                    Fault.PANEL,
                    "The wearable cannot sound or be silenced. Check the pins in the configuration: "
                            + failure.getMessage());
            return RETRY_SECONDS;
        }
    }

    public void close() {
        open = false;
        panel.close();
    }

    private void listen() throws IOException {
        Gesture gesture = button.sample(panel.isPressed(), clock.seconds());
        if (gesture != null && supervisor.press(gesture)) {
            begin(Cue.CHIRP);
        }
    }

    private void play() throws IOException {
        Status status = supervisor.status();
        Cue wanted = Cue.of(status);
        boolean chirping = cue == Cue.CHIRP && clock.seconds() - cueStartSeconds < cue.periodSeconds();
        if (wanted != cue && !chirping) {
            begin(wanted);
        }
        cue.play(panel, clock.seconds() - cueStartSeconds, status.muted());
    }

    private void begin(Cue next) {
        cue = next;
        cueStartSeconds = clock.seconds();
    }
}
