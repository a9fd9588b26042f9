package org.ictal.firmware.amplifier;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;

/** Weighs what polling allocates on the calling thread. */
public final class Allocation implements FrameSink {
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

    private int frames;

    private Allocation() {}

    public static long soFarBytes() {
        return THREADS.getCurrentThreadAllocatedBytes();
    }

    /** The least over three runs, since the first loads classes and the compiler may interrupt any one. */
    public static long ofPollingBytes(Amplifier amplifier, int framesEachRun) throws IOException {
        Allocation sink = new Allocation();
        long leastBytes = Long.MAX_VALUE;
        for (int run = 0; run < 3; run++) {
            sink.frames = 0;
            long beforeBytes = soFarBytes();
            while (sink.frames < framesEachRun) {
                amplifier.poll(sink);
            }
            leastBytes = Math.min(leastBytes, soFarBytes() - beforeBytes);
        }
        return leastBytes;
    }

    @Override
    public void frame(float[] microvolts, long leadOff) {
        frames++;
    }

    @Override
    public void lost(float[] microvolts) {
        frames++;
    }
}
