package org.ictal.host.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.ictal.host.page.Browser;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** From synthetic seizures through training and the model file to explanations. */
class ExplainCommandTest {
    @TempDir
    static Path folder;

    private static final StringWriter MESSAGES = new StringWriter();

    /** An at sign stands for the temporary folder. */
    private static int run(String line) {
        MESSAGES.getBuffer().setLength(0);
        return Main.commandLine()
                .setOut(new PrintWriter(MESSAGES))
                .setErr(new PrintWriter(MESSAGES))
                .execute(Arrays.stream(line.split(" ", -1))
                        .map(word -> word.replace("@", folder + "/"))
                        .toArray(String[]::new));
    }

    @BeforeAll
    static void makeCorpora() {
        assertThat(run("rig corpus @seen --subjects 6 --runs 1 --seconds 60 --rate 128"))
                .isZero();
        assertThat(run("rig corpus @unseen --subjects 3 --runs 1 --seconds 61 --rate 128 --seed 2"))
                .isZero();
    }

    @ParameterizedTest
    @ValueSource(strings = {"seizure-type", "learned-bayes", "learned-knn", "learned-tree"})
    void typesUnseenSeizuresAndAveragesEachClass(String recipe) throws IOException {
        assertThat(run("train @seen --recipe " + recipe + " --out @type.ictal"))
                .as("%s", MESSAGES)
                .isZero();
        assertThat(run("explain @unseen --model @type.ictal --orders 128 --out @" + recipe))
                .as("%s", MESSAGES)
                .isZero();

        JsonNode findings = new ObjectMapper()
                .readTree(folder.resolve(recipe + "/explanation.json").toFile());
        JsonNode events = findings.get("events");
        assertThat(events.findValuesAsText("answer")).containsExactly("focal", "focal", "generalised");
        assertThat(events.findValuesAsText("label")).containsExactly("focal", "focal", "generalised");
        String electrode = "/explanation/electrodes/0/value";
        assertThat(findings.at("/classes/0" + electrode).asDouble())
                .isCloseTo(
                        (events.at("/0" + electrode).asDouble()
                                        + events.at("/1" + electrode).asDouble())
                                / 2,
                        within(1e-9));
        assertThat(Files.readAllLines(folder.resolve(recipe + "/explained_classes.csv")))
                .startsWith("class,events,part,name,value,direction,standard_error")
                .anyMatch(row -> row.startsWith("generalised,1,electrode,F3,"));
    }

    @Test
    void drawsEdgesAndKeepsAFilesNameAsText() throws IOException {
        Path odd = Files.createDirectories(folder.resolve("odd")).resolve("=1+1 <img src=x onerror=alert(1)>.edf");
        Files.copy(
                folder.resolve(
                        "unseen/sub-synthetic03/ses-01/eeg/sub-synthetic03_ses-01_task-szMonitoring_run-01_eeg.edf"),
                odd);
        assertThat(run("train @seen --recipe learned-logistic --out @edges.ictal"))
                .isZero();
        assertThat(run("explain @odd --model @edges.ictal --events recordings --out @drawn"))
                .isZero();

        assertThat(Files.readAllLines(folder.resolve("drawn/explained_events.csv"))
                        .get(1))
                .startsWith("'=1+1");
        Browser page = Browser.open(folder.resolve("drawn/explanation.html"));
        assertThat(page.texts(".head g text")).containsExactly("F7", "T7", "P7", "F3", "F8", "T8", "P8", "F4");
        assertThat(page.number("document.querySelectorAll('.head line').length"))
                .isPositive();
        assertThat(page.text("#events")).contains("<img src=x");
        page.assertSound();
    }

    @Test
    void valuesTheFeaturesOfOneEdgeTogetherInALargeModel() throws IOException {
        Files.writeString(folder.resolve("large.recipe"), """
                version = 1
                task = seizure-type
                families = covariance
                learned.image = 1
                learned.each-band = 1
                views = now
                features = all
                classifier = bayes
                """);
        assertThat(run("train @seen --recipe @large.recipe --out @large.ictal")).isZero();
        assertThat(run("explain @unseen --model @large.ictal --out @large")).isZero();

        assertThat(MESSAGES.toString()).contains("valued together");
        JsonNode why = new ObjectMapper()
                .readTree(folder.resolve("large/explanation.json").toFile())
                .at("/events/2/explanation");
        double rise = why.get("probability").asDouble()
                - why.get("referenceProbability").asDouble();
        assertThat(why.get("edges")).hasSize(8 * 7 / 2);
        assertThat(why.get("electrodes").findValues("value").stream()
                        .mapToDouble(JsonNode::asDouble)
                        .sum())
                .isGreaterThan(0.3)
                .isCloseTo(rise, within(1e-6));
    }

    @Test
    void refusesWhatItCannotExplain() {
        assertThat(run("explain @unseen --orders 3 --out @none")).isEqualTo(2);
        assertThat(run("explain @missing.edf --out @none")).isEqualTo(1);
        assertThat(run("train @seen --recipe learned-bayes --out @no-detector.ictal"))
                .isZero();
        assertThat(run("explain @unseen --model @no-detector.ictal --events alarms --out @none"))
                .isEqualTo(1);
        assertThat(MESSAGES.toString()).contains("raises no alarms");
        assertThat(folder.resolve("none")).doesNotExist();
    }
}
