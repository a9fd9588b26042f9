package org.ictal.core.engine;

import org.ictal.core.alarm.State;
import org.ictal.core.signal.ChannelCondition;

/** A detector's latest result. It is a live view: read it on the detector's thread, before the next frame. */
public interface Verdict {
    /** The end of the window, in seconds of signal since the first frame. */
    double timeSeconds();

    /** From 0 to 1, as the alarm rule sees it; NaN while STARTING or in FAULT. */
    float score();

    State state();

    /** The condition of one of the model's channels. A few may be bad while the state is OK. */
    ChannelCondition condition(int modelChannel);
}
