package org.ictal.host.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.ictal.core.IctalException;
import org.ictal.recording.Recording;
import org.ictal.recording.VoltageUnit;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MatRecordingTest {
    private static final ReadOptions MILLIVOLTS =
            new ReadOptions(Optional.of(VoltageUnit.MILLIVOLT), OptionalDouble.of(7), List.of());

    @TempDir
    static Path folder;

    @BeforeAll
    static void writeWithScipy() throws Exception {
        Samples.run(folder, List.of("/usr/bin/python3", Samples.script("write_mat.py")));
    }

    @ParameterizedTest
    @ValueSource(strings = {"clip", "nested", "columns"})
    void readsEachLayoutPackedOrNot(String layout) throws IOException {
        for (String suffix : List.of("-plain.mat", "-packed.mat")) {
            try (Recording recording = Recordings.open(folder.resolve(layout + suffix), MILLIVOLTS)) {
                assertThat(recording.format().labels()).containsExactly("LFG1", "LFG2", "LFG10");
                assertThat(recording.format().rateHz()).isEqualTo(100);
                float[][] values = Samples.channels(recording);
                for (int index = 0; index < 3 * 700; index++) {
                    assertThat(values[index / 700][index % 700]).isEqualTo(1000 * (index / 700 * 1000 + index % 700));
                }
            }
        }
    }

    @Test
    void asksForWhatTheFileDoesNotSay() {
        assertThatThrownBy(() -> Recordings.open(folder.resolve("bare.mat"), ReadOptions.NONE))
                .hasMessageContainingAll("bare.mat", "--rate", "--unit");
        assertThatThrownBy(() -> Recordings.open(folder.resolve("text.mat"), MILLIVOLTS))
                .hasMessageContaining("no matrix");
    }

    @ParameterizedTest
    @ValueSource(strings = {"columns-plain.mat", "columns-packed.mat"})
    void refusesAFileThatIsCutShort(String name) throws IOException {
        Path cut = Files.write(folder.resolve("cut.mat"), Arrays.copyOf(Files.readAllBytes(folder.resolve(name)), 900));
        assertThatThrownBy(() -> Recordings.open(cut, MILLIVOLTS))
                .isInstanceOf(IctalException.class)
                .hasMessageContaining("cut short");
    }

    @Test
    void aFileFromMatlabReadsAsInScipy() throws Exception {
        Path path = Samples.real("delhi/ictal/ictal1.mat");
        String print =
                "import sys, scipy.io; print(scipy.io.loadmat(sys.argv[1])['ictal'].ravel().astype(float).tolist())";
        String expected = Samples.run(folder, List.of("/usr/bin/python3", "-c", print, path.toString()));
        try (Recording recording = Recordings.open(path, Samples.AT_100_HZ)) {
            assertThat(Arrays.toString(Samples.channels(recording)[0])).isEqualTo(expected.strip());
        }
    }
}
