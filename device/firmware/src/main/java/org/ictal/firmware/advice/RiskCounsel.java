package org.ictal.firmware.advice;

import org.ictal.core.alarm.State;
import org.ictal.core.engine.Verdict;
import org.ictal.firmware.event.Risk;
import org.ictal.firmware.supervision.Supervisor;

/** The risk is raised while the model's own rule is in its highest state, as {@code evaluate} counts a warning. */
final class RiskCounsel implements Counsel {
    private final Supervisor supervisor;
    private int hopsToFill;

    RiskCounsel(Supervisor supervisor) {
        this.supervisor = supervisor;
    }

    @Override
    public void expect() {
        // The first announces the change, but is heard only while the wearable is calm.
        supervisor.riskAdvised(Risk.UNKNOWN);
        supervisor.expectRisk();
    }

    /** While the wearable is not calm the risk is unknown anyway, and it goes off at a later call. */
    @Override
    public void absent() {
        if (supervisor.status().risk() != Risk.OFF) {
            supervisor.riskAdvised(Risk.OFF);
        }
    }

    @Override
    public void begin(AdvisoryModel running) {
        hopsToFill = running.model().pipeline().alarm().smoothingHops();
    }

    @Override
    public void window(AdvisoryModel running, double signalSeconds) {
        Verdict verdict = running.engine().verdict();
        if (verdict.state().isMonitoring()) {
            hopsToFill = Math.max(0, hopsToFill - 1);
        } else {
            begin(running);
        }
        // Until its span is full the rule cannot rise, so its silence says nothing.
        if (hopsToFill > 0) {
            supervisor.riskAdvised(Risk.UNKNOWN);
        } else {
            supervisor.riskAdvised(verdict.state() == State.ALARM ? Risk.RAISED : Risk.NOT_RAISED);
        }
    }
}
