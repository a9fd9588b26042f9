package org.ictal.host.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.ictal.host.rig.SyntheticCorpus;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReproduceCommandsTest {
    private final StringWriter out = new StringWriter();
    private final StringWriter err = new StringWriter();

    @TempDir
    Path folder;

    /** Set D is made just as E is, so nothing honest can tell them apart. */
    @Test
    void visibilityTellsRhythmFromNoiseAndIsAtChanceWhereThereIsNoDifference() throws IOException {
        writeSets("ABCDE", 10);

        assertThat(run("reproduce", "visibility", folder.resolve("sets"), "--out", folder.resolve("out")))
                .as(err.toString())
                .isZero();

        List<String> lines = results();
        assertThat(lines)
                .hasSize(1 + 5 * 4 * 2 + 1)
                .startsWith(
                        "case,method,split,accuracy,sensitivity,specificity", "A-E,hvg-js,paper,100.00,100.00,100.00")
                .contains("C-E,hvg-forest,grouped,100.00,100.00,100.00", "B-E,hvg-tv,grouped,100.00,100.00,100.00");
        assertThat(lines)
                .filteredOn(line -> line.matches("D-E,.*,grouped,.*"))
                .hasSize(4)
                .allSatisfy(line -> assertThat(cell(line, 3)).isLessThan(75));
        assertThat(lines.get(lines.size() - 1)).startsWith("ABCD-E,visibility-plus,grouped,");
    }

    @Test
    void visibilityNamesAMissingSetAndKeepsEarlierResults() throws IOException {
        writeSets("ZOFS", 10);
        Files.writeString(Files.createDirectory(folder.resolve("out")).resolve("results.csv"), "earlier");

        assertThat(run("reproduce", "visibility", folder.resolve("sets"), "--out", folder.resolve("out")))
                .isOne();

        assertThat(err.toString()).contains("set C (folder N) has 0 files");
        assertThat(results()).containsExactly("earlier");
    }

    @Test
    void aVisibilityDetectorRunsFromItsFileOnOneChannel() throws IOException {
        new SyntheticCorpus(2, 2, 120, List.of("T7"), 256, 1).write(folder.resolve("data"));
        Path model = folder.resolve("one.ictal");

        assertThat(run("train", folder.resolve("data"), "--recipe", "visibility", "--out", model))
                .as(err.toString())
                .isZero();
        assertThat(run("info", model)).isZero();
        assertThat(run("detect", folder.resolve("data"), "--model", model, "--out", folder.resolve("out")))
                .isZero();

        assertThat(out.toString()).contains("support vector machine, jensen-shannon kernel");
    }

    @Test
    void hierarchicalKeepsAQuarterAtMostAndSaysWhoWasNotTested() throws IOException {
        Path data = folder.resolve("data");
        new SyntheticCorpus(2, 1, 90, List.of("T7", "Cz", "T8"), 256, 1).write(data);
        assertThat(run("reproduce", "hierarchical", data, "--out", folder.resolve("out")))
                .isOne();
        assertThat(err.toString()).contains("no subject has two usable seizures");
        new SyntheticCorpus(1, 2, 90, List.of("T7", "Cz", "T8"), 256, 1).write(data);

        assertThat(run("reproduce", "hierarchical", data, "--out", folder.resolve("out")))
                .isZero();

        List<String> lines = results();
        assertThat(lines).hasSize(3).startsWith("corpus,subject,seizures,method,auc,features");
        assertThat(lines.get(1)).startsWith("data,sub-synthetic01,2,kaggle,").endsWith("," + (47 * 3 + 3 * 4));
        assertThat(lines.get(2))
                .startsWith("data,sub-synthetic01,2,hierarchical,")
                .endsWith(",38");
        assertThat(lines.subList(1, 3))
                .allSatisfy(line -> assertThat(cell(line, 4)).isGreaterThan(0.7));
        assertThat(out.toString()).contains("75% fewer", "fewer than two seizures: sub-synthetic02");
    }

    @Test
    void predictionNeedsNoRateOrUnitAndNamesAMissingState() throws IOException {
        writeSets("Z", 5);
        Files.move(folder.resolve("sets/Z"), folder.resolve("sets/interictal"));

        assertThat(run("reproduce", "prediction", folder.resolve("sets"), "--out", folder.resolve("out")))
                .isOne();

        assertThat(err.toString()).contains("0 different segments in a folder named preictal");
    }

    @Test
    void aMissingPaperOrFolderIsWrongUsage() {
        assertThat(run("reproduce")).isEqualTo(2);
        assertThat(run("reproduce", "visibility", folder)).isEqualTo(2);
    }

    /** Files of two pieces. The last two sets hold a rhythm under their noise. */
    private void writeSets(String letters, int files) throws IOException {
        Random random = new Random(1);
        for (int set = 0; set < letters.length(); set++) {
            Path setFolder = Files.createDirectories(folder.resolve("sets/" + letters.charAt(set)));
            double microvolts = set >= letters.length() - 2 ? 400 : 0;
            for (int file = 0; file < files; file++) {
                Files.write(
                        setFolder.resolve(letters.charAt(set) + "0" + file + ".txt"),
                        IntStream.rangeClosed(0, 2048)
                                .mapToLong(t -> Math.round(microvolts * Math.sin(t / 5.0) + 20 * random.nextGaussian()))
                                .mapToObj(Long::toString)
                                .toList());
            }
        }
    }

    private List<String> results() throws IOException {
        return Files.readAllLines(folder.resolve("out/results.csv"));
    }

    private static double cell(String line, int column) {
        return Double.parseDouble(line.split(",", -1)[column]);
    }

    private int run(Object... words) {
        return Main.commandLine()
                .setOut(new PrintWriter(out))
                .setErr(new PrintWriter(err))
                .execute(Arrays.stream(words).map(Object::toString).toArray(String[]::new));
    }
}
