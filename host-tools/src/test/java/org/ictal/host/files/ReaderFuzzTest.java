package org.ictal.host.files;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import org.ictal.recording.Annotation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A short run of Jazzer from small valid files. {@code -Dictal.fuzz.runs} and {@code .seed} make it a long one. */
class ReaderFuzzTest {
    private static final int RUNS = Integer.getInteger("ictal.fuzz.runs", 5000);

    /** A 1 x 2 matrix of 16-bit integers named x. */
    private static final String MAT_ELEMENT = "0e00000030000000" + "06000000080000000a00000000000000"
            + "05000000080000000100000002000000" + "0100010078000000" + "0300040005000600";

    @TempDir
    Path folder;

    private int seeds;

    private void seed(String name, byte[] content) throws IOException {
        ByteBuffer input = ByteBuffer.allocate(1 + content.length)
                .put((byte) ReaderFuzzer.NAMES.indexOf(name))
                .put(content);
        Files.write(Files.createDirectories(folder.resolve("corpus")).resolve("seed" + seeds++), input.array());
    }

    private void seed(String name, String lines) throws IOException {
        seed(name, lines.replace('/', '\n').getBytes(StandardCharsets.UTF_8));
    }

    private void seedRecordings() throws IOException {
        for (String name : List.of("s.edf", "s.bdf")) {
            Path path = Samples.edf(folder.resolve(name), 3, "2026-03-01T10:00", new Annotation(1, 1, "seizure"));
            String bytes = Files.readString(path, StandardCharsets.ISO_8859_1);
            String gapped = bytes.replace("DF+C", "DF+D").replace("+2\24\24", "+9\24\24");
            seed("input", bytes.getBytes(StandardCharsets.ISO_8859_1));
            seed("input", gapped.getBytes(StandardCharsets.ISO_8859_1));
        }
        byte[] header = ("MATLAB 5.0" + " ".repeat(114) + "\0\1IM").getBytes(StandardCharsets.ISO_8859_1);
        seed("input", HexFormat.of().parseHex(HexFormat.of().formatHex(header) + MAT_ELEMENT));
        seed("input", "time;F7 (mV);\"T7\"/0;1,5;2/0,01;;3/0,02;1;1/0,05;4;5");
        seed(
                "input",
                "%OpenBCI Raw EEG Data/%Sample Rate = 200 Hz/1, 1, 2, 3, 4, 1700000000/3, 1, 2, 3, 4, 1700000009");
    }

    private void seedLabels() throws IOException {
        seed("a_events.tsv", "onset\tduration\teventType/10\t20\tsz/40\t0\tsz onset/50\t0\tsz end/60\t5\timpd");
        seed("a.csv", "Start (min),End,type/1,2 min,focal/10:03:00,10:04:00,seizure?");
        seed("a.tse", "version = tse_v1.0.0//0 10 bckg 1/10 20 gnsz 1");
        seed("labels.csv", "file,onset,duration/a,2026-03-01 10:01:00,0:30/b,,");
        seed(
                "a-summary.txt",
                "File Name: a.edf/Number of Seizures in File: 1/Seizure Start Time: 1 seconds/Seizure End Time: 9");
        seed("a.edf.seizures", HexFormat.of().parseHex("02fc232300ec000010000080" + "0a840000"));
        seed(
                "Seizures-list-a.txt",
                "File name: a.edf/Registration start time: 10.00.00/Start time: 10.01.00/End time: 10:02:00");
    }

    @Test
    void everyInputIsReadOrRefusedClearly() throws Exception {
        seedRecordings();
        seedLabels();
        String log = Samples.fuzz(folder, ReaderFuzzer.class, RUNS);
        assertThat(log).contains("Done " + RUNS + " runs", "Instrumented org.ictal.recording.EdfHeader");
    }
}
