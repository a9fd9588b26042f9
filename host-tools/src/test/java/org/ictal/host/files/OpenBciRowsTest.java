package org.ictal.host.files;

import static java.lang.Float.NaN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ictal.recording.Gap;
import org.ictal.recording.Recording;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OpenBciRowsTest {
    private static final String HEADER = "%OpenBCI Raw EEG Data\n%Sample Rate = 250.0 Hz\n";

    @TempDir
    Path folder;

    private Recording open(String header, IntStream indices, IntFunction<String> row) throws IOException {
        String text = indices.mapToObj(row).collect(Collectors.joining("\n", header, "\n"));
        return Recordings.open(Files.writeString(folder.resolve("a.csv"), text), ReadOptions.NONE);
    }

    private static String brainFlow(int count, int channels, int others, double seconds) {
        return count
                + "\t7".repeat(channels)
                + "\t0".repeat(others)
                + String.format(Locale.ROOT, "\t%.6f\t0", 1.7e9 + seconds);
    }

    private static Recording real(String name) throws IOException {
        return Recordings.open(Samples.real("formats/openbci/" + name), ReadOptions.NONE);
    }

    @Test
    void theCounterPlacesRowsAcrossItsWrapAndAroundABadRow() throws IOException {
        try (Recording recording = open(
                HEADER,
                IntStream.of(253, 254, 257, 258, 259),
                index -> index % 256 + (index == 258 ? ", ?" : ", " + index).repeat(8))) {
            assertThat(Samples.channels(recording)[7]).containsExactly(253, 254, NaN, NaN, 257, NaN, 259);
            assertThat(recording.format().fullScaleMicrovolts()).isEqualTo(187_500);
            assertThat(recording.warnings()).anyMatch(warning -> warning.contains("line 6"));
        }
    }

    @ParameterizedTest
    @CsvSource({"8, 13, 1, 1, 256, 250", "16, 13, 2, 1, 256, 125", "4, 8, 1, 2, 100, 200", "8, 13, 1, 1, 256, 1000"})
    void tellsTheBoardAndItsLossesFromBrainFlowsColumns(
            int channels, int others, int step, int perPacket, int modulus, double rateHz) throws IOException {
        try (Recording recording = open(
                "",
                IntStream.range(0, 3000).filter(index -> index / 4 != 100),
                index -> brainFlow(index / perPacket * step % modulus, channels, others, index / 50 * 50 / rateHz))) {
            assertThat(recording.kind()).isEqualTo("BrainFlow CSV");
            assertThat(recording.format().channels()).isEqualTo(channels);
            assertThat(recording.format().rateHz()).isEqualTo(rateHz);
            assertThat(recording.gaps()).containsExactly(new Gap(400 / rateHz, 404 / rateHz));
        }
    }

    @Test
    void aBreakLongerThanTheCountersLapIsMeasuredByTheClock() throws IOException {
        try (Recording recording =
                open("", IntStream.of(0, 1, 2, 2500, 2501), index -> brainFlow(index % 256, 8, 13, index / 250.0))) {
            assertThat(recording.frames()).isBetween(2502L, 2503L);
        }
    }

    @Test
    void threeLayoutsOfOneRecordingAgree() throws IOException {
        try (Recording old = real("gui/OpenBCI-sampleData-1-blinks-jawClench-alpha.txt");
                Recording five = real("gui/OpenBCI_GUI-v5-blinks-jawClench-alpha.txt");
                Recording six = real("gui/OpenBCI_GUI-v6-blinks-jawClench-alpha.txt")) {
            float[][] values = Samples.channels(old);
            assertThat(values).hasDimensions(8, 22_490);
            assertThat(Arrays.deepEquals(Samples.channels(five), values)).isTrue();
            assertThat(Arrays.deepEquals(Samples.channels(six), values)).isTrue();
            assertThat(six.start()).contains(LocalDateTime.parse("2019-05-15T12:00:53.329"));
        }
    }

    @Test
    void brainFlowAndTheGuiAgreeOnOneRun() throws IOException {
        try (Recording flow = real("brainflow-pair/BrainFlow-RAW_2023-11-02_16-27-02_51.csv");
                Recording gui = real("brainflow-pair/OpenBCI-RAW-2023-11-02_17-03-56.txt")) {
            assertThat(flow.format()).isEqualTo(gui.format());
            assertThat(flow.frames()).isEqualTo(gui.frames() + 5);
            assertThat(Samples.channels(flow)[2]).startsWith(Samples.channels(gui)[2]);
        }
    }

    @Test
    void asksForARateOnlyWhereItCannotBeKnown() throws IOException {
        String card = "gui/SDconverted-2014-10-22_16-27-06.txt";
        Path path = Samples.real("formats/openbci/" + card);
        assertThatThrownBy(() -> real(card)).hasMessageContaining("--rate");
        assertThatThrownBy(() -> real("gui/OpenBCI-RAW-2016-07-21_16-41-23.txt"))
                .hasMessageContaining("no samples");
        try (Recording recording = Recordings.open(path, Samples.AT_100_HZ)) {
            assertThat(recording.frames()).isEqualTo(3471);
        }
    }
}
