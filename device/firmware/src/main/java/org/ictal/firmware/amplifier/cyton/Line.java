package org.ictal.firmware.amplifier.cyton;

import java.io.IOException;

/** The bytes to and from the dongle. */
interface Line {
    int READ_TIMEOUT_MS = 100;

    /** Reads what has arrived, waiting up to {@link #READ_TIMEOUT_MS} for a first byte. Zero if none came. */
    int read(byte[] buffer, int offset, int length) throws IOException;

    void send(char command) throws IOException;

    void close();

    /** Opens the line afresh for each connection. */
    interface Opener {
        Line open() throws IOException;
    }
}
