package org.ictal.firmware.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Collections;
import org.ictal.core.signal.SignalFormat;
import org.junit.jupiter.api.Test;

class FrameRingTest {
    @Test
    void aReaderRacingTheWriterGetsTheRightFrameOrIsToldItIsGone() throws InterruptedException {
        FrameRing ring = new FrameRing(new SignalFormat(Collections.nCopies(32, "Cz"), 0.1));
        int frames = 1_000_000;
        Thread writer = new Thread(() -> {
            float[] frame = new float[32];
            for (int index = 0; index < frames; index++) {
                Arrays.fill(frame, (float) index);
                ring.write(frame, 0, FrameRing.Origin.MEASURED);
            }
        });
        writer.start();
        float[] frame = new float[32];
        while (ring.written() < frames) {
            // The oldest frame that the ring vouches for, and so the next to be overwritten.
            long index = ring.written() - 11;
            if (index >= 0 && ring.read(index, frame) == FrameRing.Origin.MEASURED) {
                assertThat(frame[0] == index && frame[31] == index).isTrue();
            }
        }
        writer.join();

        assertThat(ring.read(frames - 11, frame)).isEqualTo(FrameRing.Origin.MEASURED);
        assertThat(frame).containsOnly(frames - 11f);
        assertThat(ring.read(frames - 13, frame)).isEqualTo(FrameRing.Origin.OVERWRITTEN);
        assertThat(frame[0]).isNaN();
    }
}
