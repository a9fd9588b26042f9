package org.ictal.firmware.clip;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import org.ictal.core.signal.SignalFormat;
import org.ictal.firmware.pipeline.FrameRing;
import org.ictal.recording.Annotation;
import org.ictal.recording.Edf;
import org.ictal.recording.Recording;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SpoolTest {
    /** Packed by Python's struct from the layout in {@link Spool}, and cut inside frame 500. */
    private static final Path FIXTURE = Path.of("src/test/resources/data-v1/clips/unfinished.spool");

    @TempDir
    Path data;

    @Test
    void finishesAClipLeftInTheFirstFormatAndLeavesADamagedOneAlone() throws IOException {
        Path clips = Files.createDirectories(ClipFolder.of(data));
        Files.copy(FIXTURE, clips.resolve("b.spool"));
        Files.write(clips.resolve("a.spool"), Arrays.copyOf(Files.readAllBytes(FIXTURE), 30));

        new Recorder(new FrameRing(new SignalFormat(List.of("Cz"), 100)), data, 1 << 20, 0).retry();

        assertThat(clips.toFile().list()).containsExactlyInAnyOrder("a.spool", "b.edf");
        try (Recording clip = Edf.open(clips.resolve("b.edf"))) {
            assertThat(clip.format().labels()).containsExactly("T7", "T8");
            assertThat(clip.start()).hasValue(LocalDateTime.parse("2026-03-01T22:00:00"));
            assertThat(clip.annotations())
                    .containsExactly(new Annotation(0, 0.4, "false alarm"), new Annotation(1.2, 0.8, "seizure"));
            float[] frame = new float[2];
            for (int index = 0; index < 500; index++) {
                assertThat(clip.read(frame)).isTrue();
                assertThat(frame).containsExactly(new float[] {index, -index}, within(0.01f));
            }
            assertThat(clip.read(frame)).isFalse();
        }
    }

    @Test
    void theOldestClipsMakeRoomButNeverTheOneJustWritten() throws IOException {
        Path clips = Files.createDirectories(ClipFolder.of(data));
        Files.copy(FIXTURE, clips.resolve("1970.spool"));
        Files.write(clips.resolve("2025.edf"), new byte[10_000]);
        Files.write(clips.resolve("2026.edf"), new byte[10_000]);

        new Recorder(new FrameRing(new SignalFormat(List.of("Cz"), 100)), data, 20_000, 0).retry();

        assertThat(clips.toFile().list()).containsExactlyInAnyOrder("1970.edf", "2026.edf");
    }
}
