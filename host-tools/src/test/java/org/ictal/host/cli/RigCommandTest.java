package org.ictal.host.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.ictal.host.catalog.PhaseRule;
import org.ictal.host.recipe.Recipe;
import org.ictal.host.task.PredictionLabelling;
import org.ictal.recording.Annotation;
import org.ictal.recording.Edf;
import org.ictal.recording.Recording;
import org.ictal.rig.signal.Seizure;
import org.ictal.rig.signal.SyntheticEeg;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine.Model.CommandSpec;

class RigCommandTest {
    @TempDir
    Path folder;

    private final StringWriter messages = new StringWriter();

    /** An at sign stands for the temporary folder. */
    private int run(String line) {
        return Main.commandLine()
                .setOut(new PrintWriter(messages))
                .setErr(new PrintWriter(messages))
                .execute(Arrays.stream(line.split(" ", -1))
                        .map(word -> word.replace("@", folder + "/"))
                        .toArray(String[]::new));
    }

    @Test
    void writesTheGeneratorsSignalWithItsEvents() throws IOException {
        assertThat(run("rig record @a_eeg.edf --seed 5 --seconds 30 --seizure right:10:15"))
                .isZero();
        assertThat(Files.readAllLines(folder.resolve("a_events.tsv")).get(1))
                .isEqualTo("10.00\t15.00\tsz_foc\tn/a\tn/a\tn/a\t30.00");
        Recording expected = SyntheticEeg.builder()
                .seed(5)
                .rateHz(256)
                .seconds(30)
                .seizure(Seizure.Kind.FOCAL_RIGHT, 10, 15)
                .build();
        try (Recording written = Edf.open(folder.resolve("a_eeg.edf"), Optional.empty())) {
            assertThat(written.annotations()).contains(new Annotation(10, 15, "sz_foc"));
            float[] want = new float[8];
            float[] got = new float[8];
            while (expected.read(want)) {
                assertThat(written.read(got)).isTrue();
                assertThat(got).containsExactly(want, within(0.01f));
            }
        }
    }

    @Test
    void writesACorpusOfBothKindsAndNeverIntoAnotherOne() throws IOException {
        assertThat(run("rig corpus @bids --subjects 3 --runs 1 --seconds 60")).isZero();
        StringBuilder events = new StringBuilder();
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.filter(path -> path.toString().endsWith(".tsv"))
                    .sorted()
                    .toList()) {
                events.append(Files.readString(file));
            }
        }
        assertThat(events).containsSubsequence("sz_foc", "sz_foc", "sz_gen");
        assertThat(run("rig corpus @bids")).isEqualTo(1);
    }

    @Test
    void neverWritesAStayOverAnother() throws IOException {
        String stay = "rig stay @stay --seizures 1 --interval-minutes 2 --preictal-minutes 1";
        assertThat(run(stay)).isZero();
        Path first = folder.resolve("stay/sub-synthetic/sub-synthetic_run-001_eeg.edf");
        byte[] before = Files.readAllBytes(first);

        assertThat(run(stay + " --seed 2")).isOne();

        assertThat(messages.toString()).contains("is not empty");
        assertThat(first).hasBinaryContent(before);
    }

    @ParameterizedTest
    @ValueSource(strings = {"prediction-tree", "prediction-logistic", "prediction-cnn"})
    void theDefaultStayHasTheSpansOfTheShippedRecipes(String recipe) {
        PhaseRule rule = ((PredictionLabelling) Recipe.load(recipe).labelling(List.of())).rule();
        CommandSpec stay = CommandSpec.forAnnotatedObject(new RigStayCommand());
        double intervalMinutes = stay.findOption("--interval-minutes").getValue();
        double rhythmMinutes = stay.findOption("--preictal-minutes").getValue();

        assertThat(60 * intervalMinutes).isGreaterThan(rule.leadSeconds());
        assertThat(60 * rhythmMinutes).isEqualTo(rule.preictalSeconds());
    }

    @Test
    void exportsWaveformsInBothLayouts() throws IOException {
        String sine = " --wave sine --frequency 25 --amplitude 40 --rate 100 --seconds 0.04";
        assertThat(run("rig csv @timed.csv" + sine)).isZero();
        assertThat(run("rig csv @bare.csv --layout normalised" + sine)).isZero();
        assertThat(Files.readAllLines(folder.resolve("timed.csv")))
                .startsWith("time,T7", "0.000000,0.000000", "0.010000,40.000000");
        assertThat(Files.readAllLines(folder.resolve("bare.csv")))
                .isEqualTo(List.of("0.000000", "1.000000", "0.000000", "-1.000000"));
    }

    @ParameterizedTest
    @CsvSource({
        "rig record @a.txt, 2, .edf or .bdf",
        "rig record @a.edf --seizure up:1:2, 2, left:60:40",
        "rig record @a.edf --seconds 50 --seizure left:40:20, 1, at least 60 s",
        "rig csv @a.csv --wave sine --frequency 600, 1, to 500",
        "rig csv @a.csv --wave discharge, 1, needs a seizure",
        "rig cyton @a.edf --seed 2, 2, does not go with a RECORDING",
        "rig cyton --defect dead:9, 1, from 1 to 8",
        "rig cyton --defect swap:1, 2, swap:CH:CH",
        "bench --serial @tty --operator, 2, --attenuator 1000",
        "bench --serial @tty --defect dead:1, 2, needs --emulate",
        "demo --speed 0, 2, from 1 to 100"
    })
    void namesWhatIsWrongAndWritesNothing(String line, int exitCode, String remedy) {
        assertThat(run(line)).isEqualTo(exitCode);
        assertThat(messages.toString()).contains(remedy).doesNotContain("\tat ");
        assertThat(folder).isEmptyDirectory();
    }
}
