package org.ictal.firmware.amplifier.replay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.EOFException;
import java.io.IOException;
import java.nio.file.Path;
import org.ictal.core.signal.SignalFormat;
import org.ictal.firmware.amplifier.Allocation;
import org.ictal.firmware.amplifier.Collected;
import org.ictal.recording.EdfWriter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReplayTest {
    @TempDir
    Path folder;

    /** A sawtooth at 128 Hz with frames 300 and 301 missing. */
    private Replay replay(int frames) throws IOException {
        Path file = folder.resolve("sawtooth.bdf");
        try (EdfWriter writer = EdfWriter.to(file, new SignalFormat(Collected.labels(2), 128, 2000))
                .open()) {
            for (int frame = 0; frame < frames; frame++) {
                float value = frame == 300 || frame == 301 ? Float.NaN : frame % 1000;
                writer.write(new float[] {value, -value});
            }
            writer.finish();
        }
        Replay replay = new Replay(file);
        replay.connect();
        return replay;
    }

    @Test
    void playsEveryFrameOnceWithGapsAsLost() throws IOException {
        try (Replay replay = replay(512)) {
            Collected frames = new Collected().take(replay, 512);

            assertThat(replay.format().labels()).containsExactly("E1", "E2");
            assertThat(frames.size()).isEqualTo(512);
            assertThat(frames.get(511)).containsExactly(new float[] {511, -511}, within(0.001f));
            assertThat(frames.lostFrames()).containsExactly(300, 301);
            assertThatThrownBy(() -> replay.poll(frames)).isInstanceOf(EOFException.class);
            assertThatThrownBy(replay::connect).isInstanceOf(EOFException.class);
        }
    }

    @Test
    void allocatesNothing() throws IOException {
        try (Replay replay = replay(12_800)) {
            assertThat(Allocation.ofPollingBytes(replay, 4000)).isZero();
        }
    }
}
