package org.ictal.firmware.link;

import java.io.Closeable;
import java.io.IOException;

/** The bytes between a host and a wearable. Any of them may be lost or changed on the way. */
public interface Wire extends Closeable {
    /** Reads what has arrived, waiting less than a second for a first byte. Zero if none came. */
    int read(byte[] buffer) throws IOException;

    void write(byte[] bytes) throws IOException;

    @Override
    void close();

    /** Opens the wire afresh after each failure. */
    interface Opener {
        Wire open() throws IOException;
    }
}
