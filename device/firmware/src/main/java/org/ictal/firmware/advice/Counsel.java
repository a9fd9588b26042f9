package org.ictal.firmware.advice;

import org.ictal.firmware.event.Event;

/** Turns an advisory model's windows into advice. All but {@link #accept} is called on the adviser's thread. */
interface Counsel {
    /** Another model is about to be loaded, so what the last one said no longer holds. */
    default void expect() {}

    /** There is no model. It is called at every step. */
    default void absent() {}

    /** The windows that follow come from this model. */
    void begin(AdvisoryModel running);

    /** The engine has ended a hop at this time of the run's signal. */
    void window(AdvisoryModel running, double signalSeconds);

    /** The engine has had all the signal up to this time. */
    default void reached(double signalSeconds) {}

    /** From any thread, under the supervisor's lock. */
    default void accept(Event event) {}
}
