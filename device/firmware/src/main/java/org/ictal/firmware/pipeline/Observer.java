package org.ictal.firmware.pipeline;

import org.ictal.core.engine.Verdict;
import org.ictal.core.model.Model;

/** Watches the analysis, on its thread. It must not block, and must copy what it keeps. */
public interface Observer {
    Observer NONE = new Observer() {};

    /** The verdicts that follow come from this model. */
    default void modelStarted(Model model) {}

    /** A frame in the amplifier's format, as measured; NaN where it is missing. */
    default void frame(float[] microvolts) {}

    /** {@code signalSeconds} counts from the start of the run, the verdict's own time from its model's. */
    default void verdict(double signalSeconds, Verdict verdict) {}

    /** Tells this observer and then the other. */
    default Observer and(Observer other) {
        Observer first = this;
        return new Observer() {
            @Override
            public void modelStarted(Model model) {
                first.modelStarted(model);
                other.modelStarted(model);
            }

            @Override
            public void frame(float[] microvolts) {
                first.frame(microvolts);
                other.frame(microvolts);
            }

            @Override
            public void verdict(double signalSeconds, Verdict verdict) {
                first.verdict(signalSeconds, verdict);
                other.verdict(signalSeconds, verdict);
            }
        };
    }
}
