package org.ictal.firmware.link;

import java.util.ArrayList;
import java.util.List;

/** Finds frames in a stream of any bytes, in fixed memory. Damage costs only the frame that it falls in. */
public final class FrameScanner {
    private final byte[] frame = new byte[Frame.MOST_BYTES];
    private int length;
    private boolean escaped;
    private boolean spoiled;

    /** The whole frames that end within the first {@code count} bytes. */
    public List<Frame> scan(byte[] bytes, int count) {
        List<Frame> found = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            byte value = bytes[i];
            if (value == Frame.END) {
                if (!spoiled && !escaped) {
                    Frame.parse(frame, length).ifPresent(found::add);
                }
                length = 0;
                escaped = false;
                spoiled = false;
            } else if (escaped) {
                escaped = false;
                spoiled |= value != Frame.ESCAPED_END && value != Frame.ESCAPED_ESCAPE;
                keep(value == Frame.ESCAPED_END ? Frame.END : Frame.ESCAPE);
            } else if (value == Frame.ESCAPE) {
                escaped = true;
            } else {
                keep(value);
            }
        }
        return found;
    }

    private void keep(byte value) {
        if (length < frame.length) {
            frame[length++] = value;
        } else {
            spoiled = true;
        }
    }
}
