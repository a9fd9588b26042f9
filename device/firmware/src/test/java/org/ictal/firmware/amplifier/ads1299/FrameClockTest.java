package org.ictal.firmware.amplifier.ads1299;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class FrameClockTest {
    /** A reader that is usually prompt and now and then up to 30 ms late, as on a busy Pi. */
    @Property(seed = "250")
    void staysWithinAFrameOfTheChipAndEndsExact(
            @ForAll long seed, @ForAll @IntRange(min = 3_905_000, max = 4_100_000) int periodNs) {
        Random random = new Random(seed);
        FrameClock clock = new FrameClock();
        long frame = 0;
        long number = clock.frameReadyAt(50_000);
        for (int read = 0; read < 20_000; read++) {
            boolean heldUp = read > 500 && read < 19_900 && random.nextInt(50) == 0;
            long nowNs = (frame + 1) * periodNs + 50_000 + random.nextInt(heldUp ? 30_000_000 : 500_000);
            frame = nowNs / periodNs;
            number = Math.max(number, clock.frameReadyAt(nowNs));
            if (Math.abs(number - frame) > 1) {
                throw new AssertionError("frame " + frame + " was numbered " + number);
            }
        }
        assertThat(number).isEqualTo(frame);
    }
}
