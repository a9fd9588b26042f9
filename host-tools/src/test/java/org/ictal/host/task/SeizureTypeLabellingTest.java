package org.ictal.host.task;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.ictal.core.IctalException;
import org.ictal.host.dataset.DataSet;
import org.ictal.host.dataset.Entry;
import org.ictal.host.files.ReadOptions;
import org.ictal.host.measured.MeasuredData;
import org.ictal.host.measured.Stretch;
import org.ictal.host.progress.Progress;
import org.ictal.host.recipe.Recipe;
import org.ictal.host.rig.SyntheticFiles;
import org.ictal.rig.signal.SyntheticEeg;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SeizureTypeLabellingTest {
    private static final SeizureTypeLabelling USUAL = new SeizureTypeLabelling(List.of("focal", "generalised"));

    @TempDir
    Path folder;

    @Test
    void readsTuszTermLabels() throws IOException {
        Entry entry = labelled(".tse", """
                version = tse_v1.0.0

                0.0000 2.0000 bckg 1.0000
                2.0000 5.0000 fnsz 1.0000
                5.0000 7.0000 bckg 1.0000
                7.0000 9.5000 gnsz 1.0000
                9.5000 12.0000 bckg 1.0000
                """);
        assertThat(IntStream.range(0, 12)
                        .map(second -> USUAL.label(entry, second, second + 1).orElse(-1)))
                .containsExactly(-1, -1, 0, 0, 0, -1, -1, 1, 1, -1, -1, -1);
        assertThat(IntStream.range(0, 12).filter(second -> USUAL.holdsOnset(entry, second, second + 1)))
                .containsExactly(1, 6);
    }

    @Test
    void readsTuszChannelLabels() throws IOException {
        Entry entry = labelled(".csv", """
                # version = csv_v1.0.0
                # bname = a
                # duration = 12.00 secs
                #
                channel,start_time,stop_time,label,confidence
                FP1-F7,0.0000,2.0000,bckg,1.0000
                FP1-F7,2.0000,6.0000,absz,1.0000
                F7-T3,3.0000,8.0000,absz,1.0000
                """);
        assertThat(USUAL.label(entry, 6, 8)).hasValue(1);
    }

    @ParameterizedTest
    @CsvSource({
        "sz_foc_ia, 0",
        "sz-foc-f2b, 0",
        "CPSZ, 0",
        "Focal aware, 0",
        "sz_gen_m_tonicClonic, 1",
        "generalized, 1",
        "sz, -1",
        "sz_uo_m, -1",
        "tcsz, -1"
    })
    void groupsTypesByTheirOnset(String type, int expected) throws IOException {
        assertThat(USUAL.label(typed(type), 3, 4).orElse(-1)).isEqualTo(expected);
    }

    @Test
    void takesARecipesOwnClassesNarrowestFirst() throws IOException {
        SeizureTypeLabelling own = new SeizureTypeLabelling(List.of("sz_foc_f2b+tcsz", "focal"));
        assertThat(own.label(typed("tcsz"), 3, 4)).hasValue(0);
        assertThat(own.label(typed("sz_foc_f2b"), 3, 4)).hasValue(0);
        assertThat(own.label(typed("sz_foc_a"), 3, 4)).hasValue(1);
        assertThatThrownBy(() -> new SeizureTypeLabelling(List.of("focal", "sz_foc_f2b")))
                .isInstanceOf(IctalException.class)
                .hasMessageContaining("sz_foc_f2b would always count as focal");
    }

    @Test
    void saysWhichTypesItFoundIfNoneFits() throws IOException {
        List<Entry> untyped = List.of(typed("sz"));
        assertThatThrownBy(() -> USUAL.checkedAgainst(untyped)).hasMessageContaining("the labels have only sz.");
    }

    @Test
    void pooledGraphsStartAfreshAtAnOnsetButNeverForDetection() throws IOException {
        Entry entry = labelled("_events.tsv", "onset\tduration\teventType\n5.5\t5\tsz_foc\n");
        List<float[]> single = graphs(entry, "task = seizure-type");
        List<float[]> typing = graphs(entry, "task = seizure-type\nlearned.pool-seconds = 60");
        List<float[]> detecting = graphs(entry, "task = detection\nlearned.pool-seconds = 60");
        int firstInside = 6;
        assertThat(typing.get(firstInside)).isEqualTo(single.get(firstInside));
        assertThat(typing.get(firstInside + 1)).isNotEqualTo(single.get(firstInside + 1));
        assertThat(detecting.get(firstInside)).isNotEqualTo(single.get(firstInside));
    }

    private static List<float[]> graphs(Entry entry, String lines) throws IOException {
        Recipe recipe = Recipe.parse("test", "version = 1\nfamilies = covariance\nwindow-seconds = 1\n" + lines);
        List<float[]> graphs = new ArrayList<>();
        try (MeasuredData data = MeasuredData.forRecipe(recipe, List.of(entry))) {
            Stretch stretch =
                    data.measure(List.of(entry), Progress.SILENT, problem -> {}).get(0);
            stretch.takes().get(0).replay(0, 12, (time, reading, measures, good) -> graphs.add(measures.clone()));
        }
        return graphs;
    }

    private Entry typed(String type) throws IOException {
        return labelled("_events.tsv", "onset\tduration\teventType\n2\t5\t" + type + "\n");
    }

    private Entry labelled(String suffix, String labels) throws IOException {
        Path recording = folder.resolve("a.edf");
        Files.delete(
                SyntheticFiles.writeRecording(SyntheticEeg.builder().rateHz(128).seconds(12)::build, recording));
        Files.writeString(folder.resolve("a" + suffix), labels);
        return DataSet.find(List.of(recording), ReadOptions.NONE).entries().get(0);
    }
}
