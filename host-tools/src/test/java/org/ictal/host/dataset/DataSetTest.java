package org.ictal.host.dataset;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.ictal.host.files.ReadOptions;
import org.ictal.host.files.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DataSetTest {
    @TempDir
    Path folder;

    private DataSet find(Path... inputs) {
        return DataSet.find(List.of(inputs), ReadOptions.NONE);
    }

    @Test
    void badFilesAreReportedAndTheRestGoOn() throws IOException {
        Samples.edf(folder.resolve("good.edf"), 10, null);
        Samples.edf(folder.resolve("no-extension"), 10, null);
        Samples.text(folder.resolve("good_labels.csv"), "onset,end/5,x");
        Samples.text(folder.resolve("broken.edf"), "not EDF");
        Files.createFile(folder.resolve("empty.csv"));
        Samples.text(folder.resolve("README.txt"), "Recorded in 2026/by 2 people");
        Samples.text(folder.resolve("good_scores.csv"), "time,score,state/1,0.5,OK");
        Samples.text(folder.resolve("._good.edf"), "resource fork");
        Files.createSymbolicLink(folder.resolve("loop"), folder);

        DataSet data = find(folder, folder.resolve("good.edf"), folder.resolve("absent"));
        assertThat(data.entries()).map(Entry::name).containsExactly("good", "no-extension");
        assertThat(data.entries()).allMatch(entry -> entry.labels().isEmpty());
        assertThat(data.problems())
                .map(Problem::message)
                .satisfiesExactly(
                        message -> assertThat(message).contains("broken.edf", "not EDF"),
                        message -> assertThat(message).contains("empty.csv", "is empty"),
                        message -> assertThat(message).contains("good_labels.csv, line 2"),
                        message -> assertThat(message).contains("absent does not exist"));
        assertThat(DataSet.findWithoutLabels(List.of(folder), ReadOptions.NONE).problems())
                .hasSize(2);
    }

    @Test
    void aFolderWithoutRecordingsIsAProblem() {
        assertThat(find(folder).problems()).singleElement().asString().contains("holds no recordings");
    }

    @ParameterizedTest
    @CsvSource({
        "sub-01/ses-1/eeg/a_eeg.edf, sub-01",
        "chb17/chb17b_57.edf, sub-chb17",
        "chb21/chb21_01.edf, sub-chb01",
        "PN10/PN10-7.8.9.edf, sub-PN10",
        "train/aaaaaaac/s001_2002/02_tcp_le/aaaaaaac_s001_t000.edf, sub-aaaaaaac",
        "Dog_1_ictal_segment_3.edf, Dog_1",
        "anna/march/night.edf, anna",
        "night.edf, corpus",
        "ictal/1.edf, unknown/corpus/ictal/1.edf"
    })
    void thePathTellsTheSubject(String relative, String subject) throws IOException {
        Samples.edf(folder.resolve("corpus").resolve(relative), 5, null);
        Entry entry = find(folder.resolve("corpus")).entries().get(0);
        assertThat(entry.subject()).isEqualTo(subject);
        assertThat(entry.corpus()).isEqualTo("corpus");
        assertThat(entry.relativePath()).hasToString(relative);
    }

    @Test
    void ordersByTheClockUnlessTheNamesAreNumbered() throws IOException {
        Samples.edf(folder.resolve("one/anna/friday.edf"), 5, "2026-03-06T10:00");
        Samples.edf(folder.resolve("one/anna/monday.edf"), 5, "2026-03-02T10:00");
        Samples.edf(folder.resolve("one/sub-1_run-10_eeg.edf"), 5, "2016-01-01T08:00");
        Samples.edf(folder.resolve("two/sub-1_run-2_eeg.edf"), 5, "2016-01-01T09:00");
        assertThat(find(folder.resolve("one"), folder.resolve("two")).entries())
                .map(Entry::name)
                .containsExactly("monday", "friday", "sub-1_run-2", "sub-1_run-10");
    }

    @ParameterizedTest
    @CsvSource({"siena, 10, 27", "chbmit-2ch, 10, 51", "emotiv, 23, 0", "bonn, 500, 100", "delhi, 150, 50"})
    void realCorporaHoldWhatTheirAuthorsSay(String corpus, int subjects, int seizures) {
        DataSet data = DataSet.find(List.of(Samples.real(corpus)), Samples.AT_100_HZ);
        assertThat(data.problems()).isEmpty();
        assertThat(data.entries().stream().map(Entry::subject).distinct()).hasSize(subjects);
        assertThat(data.entries().stream().flatMap(entry -> entry.labels().orElseThrow().seizures().stream()))
                .hasSize(seizures);
    }
}
