package org.ictal.recording;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.ictal.core.signal.SignalFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EdfWriterTest {
    private static final SignalFormat FORMAT = new SignalFormat(List.of("F7", "T7"), 250, 187_500);

    @TempDir
    Path folder;

    @Provide
    Arbitrary<Double> rates() {
        return Arbitraries.of(0.5, 12.8, 128.0, 173.61, 250.0, 256.0, 399.6097561, 2048.0);
    }

    @Property(seed = "1", tries = 40)
    void framesAndMissingSamplesSurviveARoundTrip(
            @ForAll EdfVariant variant,
            @ForAll("rates") double rateHz,
            @ForAll @IntRange(max = 1500) int count,
            @ForAll boolean lengthKnown)
            throws IOException {
        Random random = new Random(count);
        float[][] frames = new float[count][2];
        for (float[] frame : frames) {
            for (int channel = 0; channel < 2; channel++) {
                float value = Math.max(-100, Math.min(100, random.nextFloat(-120, 120)));
                frame[channel] = random.nextInt(4) == 0 ? Float.NaN : value;
            }
        }
        Path path = Files.createTempFile("round-trip", ".edf");
        try (EdfWriter writer = EdfWriter.to(path, new SignalFormat(FORMAT.labels(), rateHz))
                .variant(variant)
                .range(-100, 100)
                .expectedFrames(lengthKnown ? count : 0)
                .open()) {
            for (float[] frame : frames) {
                writer.write(frame);
            }
            writer.finish();
            assertThat(writer.clippedSamples()).isZero();
        }
        try (Recording recording = Edf.open(path)) {
            assertThat(recording.format().rateHz()).isCloseTo(rateHz, within(rateHz * 1e-6));
            assertThat(recording.frames()).isEqualTo(count);
            assertThat(recording.annotations()).isEmpty();
            assertThat(recording.warnings()).isEmpty();
            float[] read = new float[2];
            for (float[] frame : frames) {
                assertThat(recording.read(read)).isTrue();
                for (int channel = 0; channel < 2; channel++) {
                    assertThat(read[channel])
                            .isCloseTo(frame[channel], within(variant == EdfVariant.EDF ? 0.0016f : 0.00002f));
                }
            }
            assertThat(recording.read(read)).isFalse();
        } finally {
            Files.delete(path);
        }
    }

    @Test
    void keepsTheStartFullScaleAndAnyAmountOfAnnotation() throws IOException {
        Path path = folder.resolve("clip.bdf");
        LocalDateTime start = LocalDateTime.parse("2026-03-01T23:59:58.250");
        List<Annotation> annotations = List.of(
                new Annotation(0, 0, "+5"),
                new Annotation(0.25, 0.5, "seizure"),
                new Annotation(0.5, 0, "発作 ".repeat(300)));
        try (EdfWriter writer = EdfWriter.to(path, FORMAT).start(start).open()) {
            for (int frame = 0; frame < 250; frame++) {
                writer.write(new float[] {frame, 1e6f});
            }
            annotations.forEach(writer::annotate);
            writer.finish();
            assertThat(writer.clippedSamples()).isEqualTo(250);
        }
        try (Recording recording = Edf.open(path)) {
            assertThat(recording.kind()).isEqualTo("BDF+C");
            assertThat(recording.format()).isEqualTo(FORMAT);
            assertThat(recording.start()).contains(start);
            assertThat(recording.annotations()).isEqualTo(annotations);
        }
    }

    @Test
    void anUnfinishedFileLeavesTheOldOneAndNothingElse() throws IOException {
        Path path = Files.writeString(folder.resolve("clip.edf"), "old");
        try (EdfWriter writer = EdfWriter.to(path, FORMAT).open()) {
            writer.write(new float[2]);
        }
        assertThat(path).hasContent("old");
        assertThat(folder.toFile().list()).containsExactly("clip.edf");
    }
}
