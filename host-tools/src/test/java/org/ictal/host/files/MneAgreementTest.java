package org.ictal.host.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.ictal.core.signal.SignalFormat;
import org.ictal.recording.Annotation;
import org.ictal.recording.EdfWriter;
import org.ictal.recording.Recording;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MneAgreementTest {
    /** These have no samples to compare. */
    private static final String EMPTY = ".*(Hypnogram|test_edfann|invalid-date|zero-data-records)\\..df";

    @TempDir
    Path folder;

    private void readWithMne(List<Path> files) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of("/usr/bin/python3", Samples.script("read_with_mne.py")));
        files.forEach(file -> command.add(file.toString()));
        Samples.run(folder, command);
    }

    private JsonNode header(int index) throws IOException {
        return new ObjectMapper().readTree(folder.resolve(index + ".json").toFile());
    }

    private FloatBuffer values(int index) throws IOException {
        return ByteBuffer.wrap(Files.readAllBytes(folder.resolve(index + ".f32")))
                .asFloatBuffer();
    }

    @Test
    void realFilesReadAsInMne() throws Exception {
        List<Path> files = new ArrayList<>();
        try (Stream<Path> all = Files.walk(Samples.real("formats/edf"))) {
            all.filter(path -> path.toString().matches(".*\\.[eb]df"))
                    .filter(path -> !path.toString().matches(EMPTY))
                    .sorted()
                    .forEach(files::add);
        }
        for (String corpus : List.of("siena", "chbmit-2ch", "chbmit-23ch", "eegmat", "emotiv")) {
            try (Stream<Path> all = Files.walk(Samples.real(corpus))) {
                all.filter(path -> path.toString().endsWith(".edf"))
                        .sorted()
                        .limit(1)
                        .forEach(files::add);
            }
        }
        readWithMne(files);
        for (int index = 0; index < files.size(); index++) {
            try (Recording recording = Recordings.open(files.get(index), ReadOptions.NONE)) {
                assertThat(compare(recording, header(index), values(index), files.get(index)))
                        .as("channels compared in %s", files.get(index))
                        .isPositive();
            }
        }
        assertThat(files).hasSizeGreaterThan(30);
    }

    /** MNE joins gaps and resamples record by record, so gaps and resampled channels are left out. */
    private static int compare(Recording recording, JsonNode header, FloatBuffer expected, Path file)
            throws IOException {
        assertThat(recording.format().rateHz())
                .as("%s", file)
                .isCloseTo(header.get("rateHz").asDouble(), within(1e-6));
        List<String> theirs = new ArrayList<>();
        header.get("labels").forEach(label -> theirs.add(label.asText()));
        int frames = header.get("frames").asInt();
        float[][] ours = Samples.channels(recording);
        int compared = 0;
        for (int channel = 0; channel < ours.length; channel++) {
            String label = recording.format().labels().get(channel);
            long copy = recording.format().labels().subList(0, channel).stream()
                    .filter(label::equals)
                    .count();
            int row = theirs.indexOf(theirs.contains(label) ? label : label + "-" + copy);
            if (recording.warnings().stream().anyMatch(warning -> warning.startsWith(label + " is resampled"))) {
                continue;
            }
            int present = 0;
            double worst = 0;
            for (float value : ours[channel]) {
                if (!Float.isNaN(value)) {
                    float reference = expected.get(row * frames + present++);
                    worst = Math.max(worst, Math.abs(value - reference) / Math.max(1, Math.abs(reference)));
                }
            }
            assertThat(present).as("%s", file).isEqualTo(frames);
            assertThat(worst).as("%s %s", file, label).isLessThan(1e-6);
            compared++;
        }
        List<String> texts =
                recording.annotations().stream().map(Annotation::text).toList();
        header.get("annotations")
                .forEach(each ->
                        assertThat(texts).as("%s", file).contains(each.get(2).asText()));
        return compared;
    }

    @Test
    void whatWeWriteOpensInMne() throws Exception {
        List<Path> files = List.of(folder.resolve("a.edf"), folder.resolve("a.bdf"));
        int frames = 1230;
        for (Path file : files) {
            try (EdfWriter writer = EdfWriter.to(file, new SignalFormat(List.of("F7", "T7"), 250))
                    .start(LocalDateTime.parse("2026-03-01T10:00:00"))
                    .range(-2000, 2000)
                    .expectedFrames(frames)
                    .open()) {
                for (int index = 0; index < frames; index++) {
                    float value = index / 250 == 2 ? Float.NaN : index;
                    writer.write(new float[] {value, -value});
                }
                writer.annotate(new Annotation(3.5, 1, "seizure 発作"));
                writer.finish();
            }
        }
        readWithMne(files);
        for (int index = 0; index < files.size(); index++) {
            assertThat(header(index).toString())
                    .isEqualTo("{\"labels\":[\"F7\",\"T7\"],\"rateHz\":250.0,\"frames\":1230,"
                            + "\"annotations\":[[2.0,1.0,\"BAD_ACQ_SKIP\"],[3.5,1.0,\"seizure 発作\"]]}");
            assertThat(values(index).get(1229)).isCloseTo(1229, within(0.04f));
            assertThat(values(index).get(frames + 7)).isCloseTo(-7, within(0.04f));
        }
    }
}
