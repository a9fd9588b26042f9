package org.ictal.host.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.ictal.host.files.Samples;
import org.ictal.recording.Annotation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code info}, {@code convert} and {@code catalog}. */
class RecordingCommandsTest {
    private static final String TABLE = "time,EEG T3-REF,F7/0,10,1/0.01,,2/0.02,30,3/0.03,-40,4";

    private final StringWriter out = new StringWriter();
    private final StringWriter err = new StringWriter();

    @TempDir
    Path folder;

    /** An at sign stands for the temporary folder. */
    private int run(String line) {
        out.getBuffer().setLength(0);
        return Main.commandLine()
                .setOut(new PrintWriter(out))
                .setErr(new PrintWriter(err))
                .execute(Arrays.stream(line.split(" ", -1))
                        .map(word -> word.replace("@", folder + "/"))
                        .toArray(String[]::new));
    }

    @Test
    void convertKeepsValuesMissingSamplesAndLabels() throws IOException {
        Samples.text(folder.resolve("a.csv"), TABLE);
        Samples.text(folder.resolve("a_labels.csv"), "onset,end,type/0.01,0.03,focal");
        assertThat(run("convert @a.csv @out/b.bdf --channels f7,T7")).isZero();
        assertThat(run("convert @out/b.bdf @c.csv")).isZero();
        assertThat(Files.readAllLines(folder.resolve("c.csv")))
                .containsExactly(
                        "time,F7,EEG T3-REF",
                        "0.000000,1.0000,10.0000",
                        "0.010000,2.0000,",
                        "0.020000,3.0000,30.0000",
                        "0.030000,4.0000,-40.0000");
        assertThat(run("info @out/b.bdf")).isZero();
        assertThat(out.toString())
                .contains("BDF+C", "100 Hz", "4 samples", "1 seizure, from its own annotations", "seizure focal")
                .containsPattern("EEG T3-REF +T7 +-40 +30 +1");
    }

    @Test
    void convertRefusesAndWritesNothing() throws IOException {
        Path input = Samples.text(folder.resolve("a.csv"), TABLE);
        assertThat(run("convert @a.csv @b.edf --channels O1")).isEqualTo(1);
        assertThat(err.toString()).contains("no channel O1", "EEG T3-REF, F7");
        assertThat(run("convert @a.csv @b.edf --unit V")).isEqualTo(1);
        assertThat(run("convert @a.csv @b.xlsx")).isEqualTo(2);
        assertThat(run("convert @a.csv @a.csv")).isEqualTo(2);
        assertThat(run("convert @a.csv @b.edf --unit furlong")).isEqualTo(2);
        assertThat(folder.toFile().listFiles()).containsExactly(input.toFile());
    }

    /** Three hours from 08:00 with seizures at 10:00 and 10:30, then one from 16:00 with a seizure at 16:30. */
    private void writePatient() throws IOException {
        Samples.edf(
                folder.resolve("data/o'neil/a.edf"),
                3 * 3600,
                "2026-03-02T08:00",
                new Annotation(7200, 60, "seizure"),
                new Annotation(9000, 60, "seizure'). :- halt(7). % é"));
        Samples.edf(folder.resolve("data/o'neil/b.edf"), 3600, "2026-03-02T16:00", new Annotation(1800, 30, "sz"));
        Samples.edf(folder.resolve("data/o'neil/c.edf"), 60, "2026-03-02T18:00");
    }

    private JsonNode catalog(String options) throws IOException {
        assertThat(run(("catalog @data --json " + options).strip())).isZero();
        return new ObjectMapper().readTree(out.toString()).get("seizures");
    }

    @Test
    void catalogFindsLeadSeizuresAndTheRecordedPartsOfTheirPhases() throws IOException {
        writePatient();
        JsonNode seizures = catalog("");
        assertThat(seizures.findValuesAsText("lead")).containsExactly("true", "false", "true");
        assertThat(seizures.get(0).get("preictal")).hasToString("[{\"startSeconds\":3600.0,\"endSeconds\":7200.0}]");
        assertThat(seizures.get(0).get("interictal")).hasToString("[{\"startSeconds\":0.0,\"endSeconds\":3600.0}]");
        assertThat(seizures.get(2).get("preictal")).hasToString("[{\"startSeconds\":28800.0,\"endSeconds\":30600.0}]");
        assertThat(seizures.get(2).get("interictal")).isEmpty();

        assertThat(catalog("--lead 6h").findValuesAsText("lead")).containsExactly("true", "false", "false");
        assertThat(catalog("--from 2.5h --to 3h").findValuesAsText("id")).containsExactly("o'neil#2");
        assertThat(catalog("--from 2026-03-02T12:00").findValuesAsText("id")).containsExactly("o'neil#3");

        assertThat(run("catalog @data")).isZero();
        assertThat(out.toString()).containsPattern("o'neil +3 +1 +4.017 +3 +2").contains("unlabelled");
        assertThat(run("catalog @data --from soon")).isEqualTo(2);
        assertThat(run("catalog @data @absent")).isEqualTo(1);
    }

    @Test
    void swiPrologLoadsTheExportSilentlyAndDerivesTheSameAnswers() throws Exception {
        writePatient();
        assertThat(run("catalog @data --prolog @kb.pl")).isZero();
        String goal = "findall(S, leadSeizure(S), Lead), writeln(Lead),"
                + "findall(P-R-A-B, recordedPhase(_, P, R, A, B), Phases), writeln(Phases),"
                + "findall(S, seizure_in_time_window(9000, 10800, S), InRange), writeln(InRange),"
                + "findall(R, seizureFree(R), Free), writeln(Free),"
                + "aggregate_all(count, segment(c, _, _), Segments), writeln(Segments),"
                + "InRange = [Odd], seizureType(Odd, Type), atom_length(Type, Length), writeln(Length)";
        assertThat(Samples.run(folder, List.of("swipl", "-q", "-g", goal, "-t", "halt", "kb.pl"))
                        .lines())
                .containsExactly(
                        "[o'neil#1,o'neil#3]",
                        "[preictal-a-3600-7200,interictal-a-0-3600,preictal-b-28800-30600]",
                        "[o'neil#2]",
                        "[]",
                        "12",
                        "26");
    }
}
