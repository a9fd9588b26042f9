package org.ictal.host.files;

import static java.lang.Float.NaN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.ictal.core.IctalException;
import org.ictal.recording.Recording;
import org.ictal.recording.VoltageUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GeneralRowsTest {
    private static final String CLEAN = "time,F7 (µV),T7 (µV)\n0,1.5,-20\n0.01,1234.5,30\n0.02,3,40\n";

    @TempDir
    Path folder;

    private Recording open(String lines, ReadOptions options) throws IOException {
        return Recordings.open(Samples.text(folder.resolve("a.csv"), lines), options);
    }

    private static void assertClean(Recording opened) throws IOException {
        try (Recording recording = opened) {
            assertThat(recording.format().labels()).containsExactly("F7", "T7");
            assertThat(recording.format().rateHz()).isEqualTo(100);
            assertThat(Samples.channels(recording)).isDeepEqualTo(new float[][] {{1.5f, 1234.5f, 3}, {-20, 30, 40}});
        }
    }

    @ParameterizedTest
    @CsvSource({
        "UTF-8, true",
        "UTF-16LE, true",
        "UTF-16BE, true",
        "UTF-16LE, false",
        "UTF-32LE, true",
        "windows-1252, false"
    })
    void everyEncodingReadsAsTheCleanFile(String charset, boolean mark) throws IOException {
        String text = (mark ? "\uFEFF" : "") + CLEAN.replace("\n", "\r\n");
        assertClean(Recordings.open(
                Files.write(folder.resolve("a.dat"), text.getBytes(Charset.forName(charset))), ReadOptions.NONE));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "sep=;/Time;F7;T7/0;1,5;-20/0,01;1.234,5;30/0,02;3;40",
                "Night 3, ward 2//time,F7,T7,,/,,,,/0,1.5,−20,,/0.01,\"1,234.5\",30,,/0.02,3,40,,",
                "TIME (ms)\tF7_mV\tT7_mV/0\t0.0015\t-0.02/10\t1.2345\t0.03/20\t0.003\t0.04",
                "note,T,F7,T7,side/,s,uV,uV,/a,0,1.5,-20,L/b,0.01,1234.5,30,L/c,0.02,3,40,R",
                "t F7 T7/s uV uV/  0.00   1.5 -20/  0.01 1234.5  30/  0.02 3 40",
                "# Sampling rate: 100 Hz/# unit = uV/,F7,T7,label/0,1.5,-20,a/1,1234.5,30,a/2,3,40,b",
                "time,F7,T7,marker/23:59:59.99,1.5,-20,0/00:00:00.00,1234.5,30,0/00:00:00.01,3,40,1",
                "timestamp,F7 [uV],T7 [uV]/2026-01-01T10:00:00.00,1.5,-20/2026-01-01T10:00:00.01,1234.5,30"
                        + "/2026-01-01T10:00:00.02,3,40/2026-01-01T10:00:00.03,5"
            })
    void otherLayoutsReadAsTheCleanFile(String lines) throws IOException {
        assertClean(open(lines, ReadOptions.NONE));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "time,F7/0,10/0.01,oops/0.02,30 | a.csv, line 3: 'oops' in column 2",
                "time,F7/#REF!,10/0.01,20/0.02,30 | line 2: '#REF!'",
                "time,F7,T7/0,10,1/0.01,20/0.02,30,1 | line 3: the row has 2 cells",
                "time,F7/0,10/0.01,20/0.02,1/0.03,1/0.01,30/0.02,1 | line 6: the time does not advance",
                "time,F7/0,10/0.01,\"1,234\"/0.02,\"2,345\"/0.03,1e99 | line 5: '1e99'",
                "time;F7/0;1,5/0,01;1.234/0,02;2 | could be a decimal or thousands",
                "time,F7/0,0.0001/0.01,0.0002 | --unit",
                "time,F7/0,10/4,20/8,30 | --rate",
                "12/13/14 | Give --rate in Hz and --unit",
                "12,5/13,25/14 | one with decimal commas",
                "time,F7/0,0,1,5/0,01,2,5 | line 1 names 2 columns",
                "time,F7/0,10/0.01,\"20/0.02,30/0.03,30 | line 3: a quote opens",
                "Dear diary | not EDF, BDF or MAT v5"
            })
    void aRefusalNamesItsCause(String lines, String message) {
        assertThatThrownBy(() -> open(lines, ReadOptions.NONE))
                .isInstanceOf(IctalException.class)
                .hasMessageContainingAll("a.csv", message);
    }

    @Test
    void emptyCellsAndJumpsInTimeAreMissingSignal() throws IOException {
        try (Recording recording = open("time,F7/0,10/0.01,/0.02,NaN/0.03,20/0.06,30/0.07,40", ReadOptions.NONE)) {
            assertThat(Samples.channels(recording)[0]).containsExactly(10, NaN, NaN, 20, NaN, NaN, 30, 40);
        }
    }

    @Test
    void optionsSupplyWhatABareTableLacks() throws IOException {
        ReadOptions options =
                new ReadOptions(Optional.of(VoltageUnit.MICROVOLT), OptionalDouble.of(100), List.of("-", "F7", "T7"));
        assertClean(open("0,1.5,-20/1,1234.5,30/2,3,40", options));
        assertThatThrownBy(() -> open("1/2/3", options)).hasMessageContaining("names 3 channels, and the file has 1");
    }

    @Provide
    Arbitrary<Double> rates() {
        return Arbitraries.of(128.0, 173.61, 200.0, 250.0, 256.0, 512.0);
    }

    @Property(seed = "2", tries = 15)
    void roundedTimesGiveTheExactRateAndNoGaps(
            @ForAll("rates") double rateHz, @ForAll @IntRange(min = 3, max = 6) int decimals) throws IOException {
        StringBuilder text = new StringBuilder("time,F7 (uV)\n");
        int rows = decimals == 3 && rateHz != Math.rint(rateHz) ? 20_000 : 3000;
        for (int index = 0; index < rows; index++) {
            text.append(String.format(Locale.ROOT, "%." + decimals + "f,1\n", index / rateHz));
        }
        Path path = Files.writeString(Files.createTempFile("rounded", ".csv"), text);
        try (Recording recording = Recordings.open(path, ReadOptions.NONE)) {
            assertThat(recording.format().rateHz()).isEqualTo(rateHz);
            assertThat(recording.frames()).isEqualTo(rows);
        } finally {
            Files.delete(path);
        }
    }

    @Test
    void usersTextStaysTextInASpreadsheetAndReadsBack() throws IOException {
        Path path = folder.resolve("out.csv");
        try (TableWriter table = TableWriter.csv(path)) {
            table.row("time", "=1+1", "-a,\"b\"");
            table.row("0", TableWriter.number(-12.3456, 2), TableWriter.number(Double.NaN, 2));
            table.commit();
        }
        assertThat(path).hasContent("time,'=1+1,\"'-a,\"\"b\"\"\"\n0,-12.35,\n");
        try (Recording recording = Recordings.open(path, Samples.AT_100_HZ)) {
            assertThat(recording.format().labels()).containsExactly("=1+1", "-a,\"b\"");
        }
    }
}
