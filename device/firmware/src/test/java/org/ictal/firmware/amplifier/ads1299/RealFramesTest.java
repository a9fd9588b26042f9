package org.ictal.firmware.amplifier.ads1299;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.regex.Pattern;
import org.ictal.core.signal.SignalFormat;
import org.ictal.firmware.amplifier.Collected;
import org.ictal.firmware.amplifier.Stitcher;
import org.junit.jupiter.api.Test;

/** Frames that the PiEEG's maker read from a real board, written as lists of decimal bytes. */
class RealFramesTest {
    /** At gain 1, from Python: int.from_bytes(..., "big", signed=True) * 4.5e6 / 2**23, averaged by NumPy. */
    private static final double[] MEAN_MICROVOLTS = {
        72260.3403, 101201.2155, 63101.0286, 139081.1058, 114448.7193, 144822.5342, 116667.8946, 120078.5965
    };

    @Test
    void decodesEveryFrameAndTakesNoneForASpike() throws IOException {
        Path file = Path.of(System.getProperty("ictal.data", ""), "formats/openbci/pieeg/eeg_data_3.txt");
        assumeTrue(Files.exists(file), "no real PiEEG frames at " + file);
        int[] bytes = Pattern.compile("\\d+")
                .matcher(Files.readString(file))
                .results()
                .mapToInt(number -> Integer.parseInt(number.group()))
                .toArray();
        Stitcher stitcher = new Stitcher(new SignalFormat(Collected.labels(8), 250));
        Collected frames = new Collected();

        byte[] frame = new byte[27];
        float[] microvolts = new float[8];
        for (int number = 0; number < bytes.length / 27; number++) {
            for (int at = 0; at < 27; at++) {
                frame[at] = (byte) bytes[27 * number + at];
            }
            assertThat(Frames.hasStatusMark(frame)).isTrue();
            assertThat(Frames.leadOff(frame)).isZero();
            for (int channel = 0; channel < 8; channel++) {
                microvolts[channel] = Frames.microvolts(frame, channel, 4.5e6);
            }
            stitcher.add(number, microvolts, 0, frames);
        }

        assertThat(frames.size()).isEqualTo(19_250);
        assertThat(frames.lostFrames()).isEmpty();
        for (int channel = 0; channel < 8; channel++) {
            assertThat(Arrays.stream(frames.channel(channel)).average().orElseThrow())
                    .isCloseTo(MEAN_MICROVOLTS[channel], within(0.005));
        }
    }
}
