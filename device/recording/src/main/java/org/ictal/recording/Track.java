package org.ictal.recording;

import java.io.IOException;

/** Some of a recording's channels, read one gapless run of records at a time. */
interface Track {
    void begin(long firstRecord, long records) throws IOException;

    /** Writes the next sample of each of its channels to that channel's place in the frame. */
    void next(float[] frame) throws IOException;
}
