package org.ictal.firmware.amplifier;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;

/** What the datasheet says that the chip's internal sources look like. */
public final class BenchSources {
    private BenchSources() {}

    /** Takes at least 1100 frames at 250 Hz. */
    public static void assertEveryChannelHolds(InputSource source, Collected frames) {
        for (int channel = 0; channel < frames.get(0).length; channel++) {
            double[] values = Arrays.copyOf(frames.channel(channel), 1100);
            double[] sizes = Arrays.stream(values).map(Math::abs).sorted().toArray();
            if (source == InputSource.SHORTED) {
                assertThat(sizes[sizes.length - 1]).isStrictlyBetween(0.0, 50.0);
            } else {
                assertThat(sizes[sizes.length / 2]).isCloseTo(1875, within(30.0));
                assertThat(IntStream.range(1, 1025).filter(at -> values[at] < 0 && values[at + 1] >= 0))
                        .hasSize(4);
            }
        }
        assertThat(frames.lostFrames()).isEmpty();
    }
}
