package org.ictal.host.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ictal.host.page.Browser.HOSTILE;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.ictal.host.evaluation.ClassEvaluation;
import org.ictal.host.evaluation.ClassScores;
import org.ictal.host.evaluation.EvaluationJson;
import org.ictal.host.page.Browser;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReportCommandTest {
    @TempDir
    static Path folder;

    private static String evaluation;

    private record Run(int exitCode, String out, String err) {}

    /** An at sign stands for the temporary folder, and a per cent sign for the checkout. */
    private static Run run(String line) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int exitCode = Main.commandLine()
                .setOut(new PrintWriter(out))
                .setErr(new PrintWriter(err))
                .execute(Arrays.stream(line.split(" ", -1))
                        .map(word -> word.replace("%", System.getProperty("ictal.root")))
                        .map(word -> word.replaceFirst("^@", folder + "/"))
                        .toArray(String[]::new));
        return new Run(exitCode, out.toString(), err.toString());
    }

    private static Browser report(String arguments) {
        Run run = run("report " + arguments + " --out @page.html");
        assertThat(run.exitCode()).as(run.err()).isZero();
        return Browser.open(folder.resolve("page.html"));
    }

    @BeforeAll
    static void evaluateASmallCorpus() throws IOException {
        run("rig corpus @bids --subjects 2 --runs 1 --seconds 120");
        run("rig record @one.edf --seconds 10");
        evaluation = run("evaluate @bids --model wearable-8 --json").out();
        Files.writeString(folder.resolve("whole.json"), evaluation);
        Files.writeString(folder.resolve("cut.json"), evaluation.substring(0, evaluation.length() / 2));
        Files.writeString(folder.resolve("other.json"), "{\"a\": 1}");
        Files.writeString(folder.resolve("empty.json"), "");
        Files.writeString(folder.resolve("letter.txt"), "Dear doctor,\n");
    }

    @Test
    void drawsAnEvaluationAsPowerShellSavesIt() throws IOException {
        ObjectNode root = (ObjectNode) new ObjectMapper().readTree(evaluation);
        root.put("tested", HOSTILE).withArray("notes").add(HOSTILE);
        root.withObject("subjects").set(HOSTILE, root.get("overall"));
        for (int seizures : List.of(8, 4)) {
            root.withArray("learningCurve")
                    .addObject()
                    .put("share", seizures / 8.0)
                    .put("meanTrainingSeizures", seizures)
                    .set("figures", root.get("overall"));
        }
        Files.writeString(folder.resolve("saved"), "\uFEFF" + root, StandardCharsets.UTF_16LE);

        Browser page = report("@saved");

        assertThat(page.text("figure:has(canvas) h3"))
                .matches("Sensitivity against false alarms . ROC.* . Time to the alarm . Learning curve");
        assertThat(page.texts(".tile b")).startsWith(root.at("/overall/found") + " of " + root.at("/overall/seizures"));
        assertThat(page.texts("#subjects tbody th")).hasSize(3).contains(HOSTILE);
        assertThat(page.texts("h1, #notes li")).startsWith(HOSTILE).endsWith(HOSTILE);
        page.assertSound();
    }

    @Test
    void evaluatingAndDrawingInOneGoGivesTheSamePage() throws IOException {
        assertThat(run("report @bids --model wearable-8 --out @direct.html").exitCode())
                .isZero();
        assertThat(run("report @whole.json --out @drawn.html").exitCode()).isZero();

        assertThat(folder.resolve("direct.html")).hasSameTextualContentAs(folder.resolve("drawn.html"));
    }

    @Test
    void drawsOtherClassesAndKeepsAnUndefinedFigureUndefined() throws IOException {
        ClassScores scores = new ClassScores(
                4, 0.75, List.of(0.75, Double.NaN), 0.8, Double.NaN, 1, List.of(List.of(3, 1), List.of(0, 0)));
        ClassEvaluation classes = new ClassEvaluation(
                1,
                "types",
                "subject",
                2,
                List.of(HOSTILE, "[null]"),
                9,
                scores,
                scores,
                Map.of("a", scores),
                List.of());
        Files.writeString(folder.resolve("classes.json"), EvaluationJson.write(classes));

        Browser page = report("@classes.json");

        assertThat(page.texts(".tile b")).containsExactly("75%", "75%", "0.80", "–");
        assertThat(page.texts(".confusion tbody tr")).startsWith(HOSTILE + " 3 1 75%", "[null] 0 0 –");
        page.assertSound();
    }

    @Test
    void knowsARecordingAndAWearablesFolder() {
        assertThat(report("@one.edf").text("#findings .badge")).isEqualTo("Highest score");
        assertThat(report("%/device/firmware/src/test/resources/data-v1 --zone UTC")
                        .text("h1"))
                .isEqualTo("Seizure diary");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            @cut.json --out @no.html               | 1 | not a whole evaluation
            @other.json --out @no.html             | 1 | is not an evaluation
            @empty.json --out @no.html             | 1 | is not an evaluation
            @letter.txt --out @no.html             | 1 | letter.txt
            @absent.edf --out @no.html             | 1 | does not exist
            @one.edf --at 99 --out @no.html        | 1 | outside the recording
            @bids --recipe absent --out @no.html   | 1 | absent
            @bids --out @no.html                   | 2 | --model or --recipe
            @whole.json --model x --out @no.html   | 2 | --model does not go with
            @one.edf --out @one.edf                | 2 | would overwrite
            @one.edf --out @bids                   | 1 | folder
            """)
    void namesWhatIsWrongAndWritesNothing(String arguments, int exitCode, String message) {
        Run run = run("report " + arguments);

        assertThat(run.exitCode()).isEqualTo(exitCode);
        assertThat(run.err()).contains(message).doesNotContain("\tat ");
        assertThat(folder.resolve("no.html")).doesNotExist();
    }
}
