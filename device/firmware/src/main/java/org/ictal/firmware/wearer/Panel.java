package org.ictal.firmware.wearer;

import java.io.IOException;

/** The buzzer, motor, LED and button. After a failure the parts that work go on working, and the owner may call {@link #open} again. */
public interface Panel {
    void open() throws IOException;

    void show(boolean buzzer, boolean motor, boolean led) throws IOException;

    boolean isPressed() throws IOException;

    /** Leaves every output off. */
    void close();
}
