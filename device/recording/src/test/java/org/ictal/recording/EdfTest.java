package org.ictal.recording;

import static java.lang.Float.NaN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.Optional;
import org.ictal.core.IctalException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EdfTest {
    private final HandMadeEdf edf = new HandMadeEdf();

    @TempDir
    Path folder;

    private Recording open() throws IOException {
        return Edf.open(edf.writeIn(folder));
    }

    private static float[][] channels(Recording recording) throws IOException {
        float[] frame = new float[recording.format().channels()];
        float[][] channels = new float[frame.length][(int) recording.frames()];
        for (int index = 0; recording.read(frame); index++) {
            for (int channel = 0; channel < frame.length; channel++) {
                channels[channel][index] = frame[channel];
            }
        }
        return channels;
    }

    @ParameterizedTest
    @ValueSource(strings = {"EDF+D", "EDF+C"})
    void aGapIsMissingSignalEvenInAFileThatCallsItselfContinuous(String kind) throws IOException {
        edf.reserved = kind;
        edf.signal("F7", 2, index -> index).annotations("+0||;", "+1||;", "+3.5||;");
        try (Recording recording = open()) {
            assertThat(channels(recording)[0]).containsExactly(0, 1, 2, 3, NaN, NaN, NaN, 4, 5);
            assertThat(recording.gaps()).containsExactly(new Gap(2, 3.5));
            assertThat(recording.warnings()).singleElement().asString().contains("1.500 s");
        }
    }

    @ParameterizedTest
    @CsvSource({"+0||;, before the end", "'', no time stamp", "+99999999||;, 60 days"})
    void refusesRecordsThatCannotBePlaced(String stamp, String cause) {
        edf.reserved = "EDF+D";
        edf.signal("F7", 2, index -> index).annotations("+0||;", "+1||;", stamp);
        assertThatThrownBy(this::open).isInstanceOf(IctalException.class).hasMessageContainingAll("made.edf", cause);
    }

    @ParameterizedTest
    @CsvSource({"-1, 0, 6, count is -1", "0, 0, 6, count is 0", "3, -1, 4, cut short", "3, 3, 6, Trailing"})
    void theSizeDecidesTheRecordCount(String declared, int extraBytes, long frames, String warning) throws IOException {
        edf.declaredRecords = declared;
        byte[] bytes = edf.signal("F7", 2, index -> index).bytes();
        Path path = Files.write(folder.resolve("a.edf"), Arrays.copyOf(bytes, bytes.length + extraBytes));
        try (Recording recording = Edf.open(path)) {
            assertThat(recording.frames()).isEqualTo(frames);
            assertThat(recording.warnings()).singleElement().asString().contains(warning);
        }
    }

    @Test
    void keepsVoltagesInMicrovoltsAndNamesWhatItLeavesOut() throws IOException {
        edf.signal("T8-P8", "mV", "-32.768", "32.767", 1, index -> 5)
                .signal("-", "uV", "0", "0", 1, index -> 5)
                .signal("T8-P8", "µV", "32768", "-32767", 1, index -> 5)
                .signal("SpO2", "%", "0", "100", 1, index -> 5)
                .signal("Resp", "", "0", "100", 1, index -> 5)
                .signal("Status", 1, index -> 5);
        try (Recording recording = open()) {
            assertThat(recording.format().labels()).containsExactly("T8-P8", "T8-P8");
            float[][] values = channels(recording);
            assertThat(values[0][0]).isCloseTo(5, within(1e-3f));
            assertThat(values[1][0]).isCloseTo(-5, within(1e-3f));
            assertThat(recording.warnings()).singleElement().asString().contains("SpO2 (in %)", "Resp", "Status");
        }
    }

    @Test
    void asksForTheUnitOfEegThatHasNone() throws IOException {
        Path path = edf.signal("EEG Fp1", "", "-32768", "32767", 1, index -> 5)
                .signal("ECG", 1, index -> 0)
                .writeIn(folder);
        assertThatThrownBy(() -> Edf.open(path)).hasMessageContainingAll("EEG Fp1", "--unit");
        try (Recording recording = Edf.open(path, Optional.of(VoltageUnit.MILLIVOLT))) {
            assertThat(channels(recording)[0]).containsOnly(5000);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {16, 50, 127, 129, 500})
    void anotherRateStaysInStepAcrossRecordsAndLeavesTheEegAlone(int samples) throws IOException {
        edf.records = 12;
        edf.seconds = "0.5";
        edf.signal("F7", 128, index -> index % 100).signal("ECG", samples, index ->
                (int) Math.round(10_000 * Math.sin(Math.PI * 3.3 * index / samples)));
        try (Recording recording = open()) {
            assertThat(recording.format().rateHz()).isEqualTo(256);
            float[][] values = channels(recording);
            for (int index = 256; index < 5 * 256; index++) {
                assertThat(values[0][index]).isEqualTo(index % 100);
                assertThat((double) values[1][index])
                        .isCloseTo(10_000 * Math.sin(2 * Math.PI * 3.3 * index / 256), within(15.0));
            }
        }
    }

    @Test
    void nothingIsResampledAcrossAGap() throws IOException {
        edf.reserved = "EDF+D";
        edf.signal("F7", 4, index -> 0)
                .signal("EMG", 1, index -> index < 2 ? 100 : -100)
                .annotations("+0||;", "+1||;", "+3||;");
        try (Recording recording = open()) {
            float[] slow = channels(recording)[1];
            assertThat(slow[7]).isCloseTo(100, within(0.01f));
            assertThat(slow[11]).isNaN();
            assertThat(slow[12]).isCloseTo(-100, within(0.01f));
        }
    }

    @Test
    void readsEveryAnnotationFromTheFirstFrameOn() throws IOException {
        edf.reserved = "EDF+C";
        edf.signal("F7", 2, index -> 0)
                .annotations("+0.5||+1~2|one|two|+1.5|no NUL|;", "+1.5||;", "+2.5||;")
                .annotations("", "+2.5|Müller|;", "");
        try (Recording recording = open()) {
            assertThat(recording.start()).contains(LocalDateTime.parse("2004-03-02T05:06:07.5"));
            assertThat(recording.annotations())
                    .containsExactly(
                            new Annotation(0.5, 2, "one"),
                            new Annotation(0.5, 2, "two"),
                            new Annotation(1, 0, "no NUL"),
                            new Annotation(2, 0, "Müller"));
        }
    }

    @Test
    void readsOnPastAnInvalidDate() throws IOException {
        edf.start = "31.02.0405.06.07";
        edf.signal("F7", 2, index -> 0);
        try (Recording recording = open()) {
            assertThat(recording.start()).isEmpty();
            assertThat(recording.frames()).isEqualTo(6);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "252, 9999, number of signals",
        "252, 900, ends inside its header",
        "472, 99999999, samples per record",
        "472, 16000000, 16 MiB",
        "244, 0, record duration",
        "244, 1e-9, sample rate"
    })
    void refusesHeaderNumbersPastTheLimits(int offset, String text, String cause) throws IOException {
        byte[] bytes = edf.signal("F7", 2, index -> 0).bytes();
        System.arraycopy(text.getBytes(StandardCharsets.US_ASCII), 0, bytes, offset, text.length());
        Path path = Files.write(folder.resolve("a.edf"), bytes);
        assertThatThrownBy(() -> Edf.open(path))
                .isInstanceOf(IctalException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void readingAllocatesNothingForAFrame() throws IOException {
        edf.records = 400;
        edf.signal("F7", 256, index -> index).signal("ECG", 100, index -> index);
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        try (Recording recording = open()) {
            float[] frame = new float[2];
            for (int warmUp = 0; warmUp < 1000; warmUp++) {
                recording.read(frame);
            }
            long before = threads.getCurrentThreadAllocatedBytes();
            long frames = 0;
            while (recording.read(frame)) {
                frames++;
            }
            assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(frames);
        }
    }

    @Test
    void stillReadsVersionOneOfOurOwnMarks() throws IOException {
        Path path = Path.of(System.getProperty("ictal.root"), "device/recording/src/test/resources/marks-v1.edf");
        try (Recording recording = Edf.open(path)) {
            assertThat(recording.gaps()).containsExactly(new Gap(0.004, 0.008));
            float[] values = channels(recording)[0];
            assertThat(values).hasSize(3);
            assertThat(values[1]).isNaN();
            assertThat(values[2]).isCloseTo(30, within(0.01f));
        }
    }
}
