package org.ictal.firmware.carer;

import java.io.IOException;
import org.ictal.firmware.event.Status;

/** A way to reach the carer. Calls may block for some seconds. No failure's message holds a secret. */
interface Route {
    /** Returns only once the far end has accepted the message. */
    void send(Message message) throws IOException;

    /** Called at least once a second or so, for a route that shows a standing state. */
    default void show(Status status) throws IOException {}

    default void close() {}
}
