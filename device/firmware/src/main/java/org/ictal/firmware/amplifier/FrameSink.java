package org.ictal.firmware.amplifier;

/** Receives an amplifier's frames. The array is reused, and an implementation never blocks. */
public interface FrameSink {
    /**
     * One frame as measured.
     *
     * @param leadOff bit n is set if the amplifier reports that channel n's electrode is off
     */
    void frame(float[] microvolts, long leadOff);

    /**
     * Stands in for one frame that was lost, so that signal time stays true. The values are
     * interpolated across a short gap and NaN across a long one.
     */
    void lost(float[] microvolts);
}
