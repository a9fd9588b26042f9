package org.ictal.firmware.slots;

import org.ictal.core.alarm.State;
import org.ictal.core.model.Model;
import org.ictal.firmware.event.Fault;
import org.ictal.firmware.event.Status;
import org.jspecify.annotations.Nullable;

/** One model's trial. The analysis thread counts, and the keeper's thread judges. */
public final class Trial {
    /** The seconds of signal that a model must score to confirm itself. */
    public static final double SECONDS = 30;

    /** An overrun that the old model left behind gets this long to clear. */
    private static final double INHERITED_OVERRUN_SECONDS = 10;

    private static final double REST_AFTER_SECONDS = 2;

    /** How an update stands. */
    public enum Phase {
        NONE,
        /** The old model still runs, because of an alarm or a warning, or for a moment. */
        WAITING,
        RUNNING,
        /** The new model runs, but has no EEG to prove itself on. */
        RESTING
    }

    private final Model model;
    private final double hopSeconds;
    private volatile boolean started;
    private volatile double scoredSeconds;
    private volatile @Nullable String failure;
    private double excusedUntilSeconds;
    private double busyAtSeconds;
    private boolean overrun;
    private boolean resting;

    Trial(Model model, boolean alreadyOverrun, double nowSeconds) {
        this.model = model;
        hopSeconds = model.pipeline().frontEnd().hopSeconds();
        excusedUntilSeconds = nowSeconds + (alreadyOverrun ? INHERITED_OVERRUN_SECONDS : 0);
        busyAtSeconds = nowSeconds;
    }

    Model model() {
        return model;
    }

    /** The analysis has started this model, which need not be the one on trial. */
    void modelStarted(Model running) {
        started = running.equals(model);
    }

    @SuppressWarnings("NonAtomicVolatileUpdate") // Only the analysis thread writes it.
    void count(State verdict) {
        if (started && verdict.isMonitoring()) {
            scoredSeconds += hopSeconds;
        }
    }

    void fail(String reason) {
        failure = reason;
    }

    void observe(Status status, double nowSeconds) {
        overrun = status.faults().containsKey(Fault.OVERRUN);
        if (!overrun) {
            excusedUntilSeconds = nowSeconds;
        } else if (started && nowSeconds >= excusedUntilSeconds) {
            fail("the analysis could not keep up with it. Train a smaller model.");
        }
        if (!started || overrun || status.state() != State.FAULT) {
            busyAtSeconds = nowSeconds;
        }
        resting = nowSeconds - busyAtSeconds >= REST_AFTER_SECONDS;
    }

    @Nullable
    String failure() {
        return failure;
    }

    boolean hasPassed() {
        return scoredSeconds >= SECONDS && !overrun;
    }

    double scoredSeconds() {
        return scoredSeconds;
    }

    Phase phase() {
        if (!started) {
            return Phase.WAITING;
        }
        return resting ? Phase.RESTING : Phase.RUNNING;
    }
}
