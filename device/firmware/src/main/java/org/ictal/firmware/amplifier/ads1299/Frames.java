package org.ictal.firmware.amplifier.ads1299;

import org.ictal.firmware.amplifier.Counts;

/**
 * Reads the chip's frame: a status word, then eight counts.
 *
 * <pre>
 * bits 23-20  19-12       11-4        3-0
 *      1100   LOFF_STATP  LOFF_STATN  GPIO
 * </pre>
 */
final class Frames {
    static final int BYTES = (1 + Counts.CHANNELS_PER_CHIP) * Counts.BYTES;

    private static final int FULL_SCALE_COUNTS = 1 << 23;
    private static final int MARK = 0xC0;
    private static final int MARK_BITS = 0xF0;
    private static final int LEAD_OFF_SHIFT = 12;

    private Frames() {}

    /** The other bits change with the electrodes and the board, so they prove nothing. */
    static boolean hasStatusMark(byte[] frame) {
        return (frame[0] & MARK_BITS) == MARK;
    }

    /** Bit n is set if channel n's electrode is off. */
    static int leadOff(byte[] frame) {
        return (Counts.read(frame, 0) >> LEAD_OFF_SHIFT) & 0xFF;
    }

    static float microvolts(byte[] frame, int channel, double fullScaleMicrovolts) {
        return (float) (counts(frame, channel) * fullScaleMicrovolts / FULL_SCALE_COUNTS);
    }

    /** Whether any channel is at a limit of the range. */
    static boolean isClipping(byte[] frame) {
        for (int channel = 0; channel < Counts.CHANNELS_PER_CHIP; channel++) {
            if (Math.abs(counts(frame, channel)) >= FULL_SCALE_COUNTS - 1) {
                return true;
            }
        }
        return false;
    }

    private static int counts(byte[] frame, int channel) {
        return Counts.read(frame, (1 + channel) * Counts.BYTES);
    }
}
