package org.ictal.host.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.ictal.core.engine.Detector;
import org.ictal.core.model.Model;
import org.ictal.core.model.ModelFile;
import org.ictal.host.learn.Rounded;
import org.ictal.recording.Edf;
import org.ictal.recording.Recording;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code graph} and {@code features}, on a synthetic recording with a seizure from 40 to 70 s. */
class ExportCommandsTest {
    private static final String PYTHON = "/usr/bin/python3";

    @TempDir
    Path folder;

    private final StringWriter messages = new StringWriter();

    @BeforeEach
    void record() {
        assertThat(run("rig record @in/a_eeg.edf --seed 5 --seconds 90 --seizure right:40:30"))
                .isZero();
    }

    @Test
    void networkXAgreesWithEveryKindOfGraph() throws Exception {
        assumeTrue(Files.isExecutable(Path.of(PYTHON)), "needs Debian's python3-networkx");
        assertThat(run("graph @in --out @out --measure all --bands 3-8 --from 60 --to 62 --each-window"))
                .isZero();
        try (var files = Files.newDirectoryStream(folder.resolve("out"), "class*")) {
            for (Path file : files) {
                Files.delete(file);
            }
        }

        Path script = Path.of(System.getProperty("ictal.root"), "host-tools/src/test/python/check_graphs.py");
        Process python = new ProcessBuilder(PYTHON, script.toString(), folder + "/out")
                .redirectErrorStream(true)
                .start();
        String said = new String(python.getInputStream().readAllBytes(), StandardCharsets.UTF_8);

        assertThat(python.waitFor()).as(said).isZero();
        assertThat(Integer.parseInt(said.strip())).isGreaterThan(16);
    }

    @Test
    void aClassHasTheMeanAndSpreadOfItsOwnWindows() throws IOException {
        assertThat(run("graph @in --out @out --each-window --threshold 0.4 --picture png"))
                .isZero();

        List<String[]> windows = table("out/a_pearson_wide_matrices.csv").stream()
                .filter(row -> row[1].equals("seizure"))
                .toList();
        SummaryStatistics density = new SummaryStatistics();
        windows.forEach(row -> density.addValue(Double.parseDouble(row[2])));
        String[] reported = table("out/class_density.csv").get(2);
        assertThat(reported).startsWith("seizure", "pearson", "wide", "15");
        assertThat(Double.parseDouble(reported[4])).isCloseTo(density.getMean(), within(1e-6));
        assertThat(Double.parseDouble(reported[5])).isCloseTo(density.getStandardDeviation(), within(1e-6));
        double firstPair =
                windows.stream().mapToDouble(row -> Double.parseDouble(row[4])).sum() / windows.size();
        assertThat(Double.parseDouble(
                        table("out/class-seizure_pearson_wide_matrix.csv").get(1)[2]))
                .isCloseTo(firstPair, within(1e-6));
        assertThat(ImageIO.read(folder.resolve("out/a_pearson_wide.png").toFile())
                        .getWidth())
                .isGreaterThan(1000);
    }

    @Test
    void aRecipeChoosesTheMeasureAndBands() {
        assertThat(run("graph @in --out @out --recipe connectivity-cnn --to 8")).isZero();

        assertThat(folder.resolve("out").toFile().list((any, name) -> name.matches("a_.*svg")))
                .containsExactlyInAnyOrder(
                        "a_coherence_4-8hz.svg", "a_coherence_8-13hz.svg", "a_coherence_13-30hz.svg");
    }

    @Test
    void labelsStayText() throws Exception {
        assertThat(run("graph @in --out @out --labels =1+1,<b>&,c:d,d,e,f,g,h")).isZero();

        assertThat(table("out/a_pearson_wide_matrix.csv").get(1)[0]).isEqualTo("'=1+1");
        String drawn = DocumentBuilderFactory.newDefaultInstance()
                .newDocumentBuilder()
                .parse(folder.resolve("out/a_pearson_wide.svg").toFile())
                .getDocumentElement()
                .getTextContent();
        assertThat(drawn).contains("<b>&");
    }

    @Test
    void aModelsFeaturesGiveTheEnginesOwnProbabilities() throws IOException {
        assertThat(run("features @in --out @in")).isZero();
        Model model = ModelFile.load(ModelFile.DEFAULT_NAME);
        Rounded classifier =
                new Rounded(model.pipeline().classifier(), model.pipeline().scaling());
        List<String[]> rows = table("in/a_features.csv");

        int row = 0;
        try (Recording recording = Edf.open(folder.resolve("in/a_eeg.edf"), Optional.empty())) {
            Detector detector = new Detector(model, recording.format());
            float[] frame = new float[recording.format().channels()];
            while (recording.read(frame)) {
                if (detector.push(frame) && !Float.isNaN(detector.probability(1))) {
                    String[] cells = rows.get(++row);
                    float[] features = new float[cells.length - 3];
                    for (int i = 0; i < features.length; i++) {
                        features[i] = Float.parseFloat(cells[3 + i]);
                    }
                    assertThat(Double.parseDouble(cells[0]))
                            .isEqualTo(detector.verdict().timeSeconds());
                    assertThat(classifier.probabilities(features)[1]).isEqualTo(detector.probability(1));
                }
            }
        }
        assertThat(row).isEqualTo(rows.size() - 1).isGreaterThan(80);
        assertThat(run("features @in --out @in"))
                .as("its own output is not taken for a recording")
                .isZero();
    }

    @Test
    void aRecipesFeaturesGoInOneTableThatNamesTheRecordings() throws IOException {
        assertThat(run("rig record @in/b_eeg.edf --seconds 10")).isZero();
        assertThat(run("features @in --recipe connectivity-edges --out @all.csv"))
                .isZero();

        List<String[]> rows = table("all.csv");
        assertThat(rows.get(0))
                .hasSize(5 + 4 * 28)
                .startsWith("recording", "subject", "time", "class", "bad_channels")
                .contains("connectivity-edges.coherence.8-13hz.F7~T7:now");
        assertThat(rows).extracting(row -> row[0]).contains("a_eeg.edf", "b_eeg.edf");
    }

    @Test
    void aRecordingIsNeverReplacedByFeatures() throws IOException {
        Path recording = Files.writeString(folder.resolve("mine.csv"), "time,T7\n0,1\n");

        assertThat(run("features @in --out @mine.csv")).isOne();
        assertThat(recording).hasContent("time,T7\n0,1\n");
    }

    @Test
    void aDrawnGraphModelTrainsAndIsStored() throws IOException {
        Files.writeString(folder.resolve("small.recipe"), """
                version = 1
                task = seizure-windows
                families = connectivity-image
                connectivity.measures = pearson
                connectivity.pixels = 10
                views = now
                features = all
                classifier = cnn
                cnn.input = *x10x10
                """);

        assertThat(run("train @in --recipe @small.recipe --out @m.ictal")).isZero();
        assertThat(ModelFile.load(folder + "/m.ictal").pipeline().classifier().describe())
                .isEqualTo("int8 CNN, 1x10x10 > 8x8x8 > 8x4x4 > 16x2x2 > 16 > 2");
    }

    @ParameterizedTest
    @CsvSource({
        "graph @in --out @out --measure granger, 2, is not a measure",
        "graph @in --out @out --from 9 --to 3, 2, --to later",
        "graph @in --out @out --bands 8, 2, a band is written like",
        "graph @in --out @out --recipe connectivity --window 4, 2, not both",
        "graph @in --out @out --threshold 7, 1, must be from 0 to 1",
        "graph @in --out @out --from 500, 1, no whole window",
        "graph @in --out @out --channels T7, 1, two or more channels",
        "features @in --out @out --model wearable-8 --recipe connectivity, 2, not both"
    })
    void saysWhatIsWrongAndWritesNothing(String line, int exitCode, String message) {
        assertThat(run(line)).isEqualTo(exitCode);
        assertThat(messages.toString()).contains(message);
        assertThat(folder.resolve("out")).doesNotExist();
    }

    private List<String[]> table(String name) throws IOException {
        return Files.readAllLines(folder.resolve(name)).stream()
                .map(line -> line.split(",", -1))
                .toList();
    }

    /** An at sign stands for the temporary folder. */
    private int run(String line) {
        String[] words = line.split(" ", -1);
        Arrays.setAll(words, i -> words[i].replace("@", folder + "/"));
        PrintWriter writer = new PrintWriter(messages);
        return Main.commandLine().setOut(writer).setErr(writer).execute(words);
    }
}
