package org.ictal.host.labels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.ictal.core.IctalException;
import org.ictal.host.files.ReadOptions;
import org.ictal.host.files.Recordings;
import org.ictal.host.files.Samples;
import org.ictal.recording.Annotation;
import org.ictal.recording.Recording;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LabelFinderTest {
    private static final String START = "2026-03-01T23:59:00";

    private final List<String> whyNot = new ArrayList<>();

    @TempDir
    Path folder;

    private Optional<Labels> find(Path path) throws IOException {
        try (Recording recording = Recordings.open(path, ReadOptions.NONE)) {
            return new LabelFinder().find(path, recording, whyNot::add);
        }
    }

    private Optional<Labels> find(String name, int seconds, Annotation... annotations) throws IOException {
        return find(Samples.edf(folder.resolve(name), seconds, START, annotations));
    }

    private Optional<Labels> beside(String name, String lines) throws IOException {
        Samples.text(folder.resolve(name), lines);
        return find("sub-1_eeg.edf", 600);
    }

    private static List<Span> seizures(Optional<Labels> labels) {
        return labels.orElseThrow().seizures().stream().map(Seizure::span).toList();
    }

    private void copy(String real, String name) throws IOException {
        Files.createDirectories(folder.resolve(name).getParent());
        Files.copy(Samples.real("formats/annotations/" + real), folder.resolve(name));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "sub-1_events.tsv | onset\tduration\teventType/90.00\t30.00\tsz_foc_ia/0\t90\tbckg",
                "sub-1_events.tsv | onset\tduration\ttrial_type/90\t0\teeg sz start/99\tn/a\tarm/120\t0\tsz end",
                "sub-1.csv | onset,end/90,120",
                "sub-1_eeg.csv | 90,120",
                "SUB-1_Labels.CSV | My notes//Seizure Start (min);Seizure End (min);Notes/1,5;2;fell, twice",
                "sub-1_labels.csv | start,duration,type,notes/1:30,30 s,Tonic-clonic,\"one; two\"",
                "sub-1_labels.csv | onset,end,notes/90,120,fell; bit tongue",
                "sub-1.labels.csv | onset,end/00:00:30 am,00:01:00 am",
                "sub-1.labels.csv | onset,end/2026-03-02 00:00:30,2026-03-02 00:01:00",
                "sub-1.labels.csv | onset;end/02.03.2026 00:00:30;3-2-2026 00:01:00",
                "labels.csv | onset,end/90,120",
                "seizures.csv | file,onset,end/other.edf,1,2/sub-1_eeg.edf,90,120",
                "sub-1.tse | version = tse_v1.0.0//0.0000 90.0000 bckg 1.0000/90.0000 120.0000 gnsz 1.0000",
                "sub-1.csv | # version = csv_v1.0.0/channel,start_time,stop_time,label,confidence"
                        + "/FP1-F7,95.0,120.0,fnsz,1.0/F7-T3,90.0,110.0,fnsz,1.0/C3-P3,0,600,bckg,1.0"
            })
    void everyKindOfTableGivesTheSameSeizure(String name, String lines) throws IOException {
        assertThat(seizures(beside(name, lines))).containsExactly(new Span(90, 120));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "sub-1_events.tsv | onset\tduration\ttrial_type/10\t0\tSZ EVENT",
                "sub-1_events.tsv | onset\tduration\ttrial_type/10\t5\tcrise",
                "sub-1_events.tsv | onset\tduration\ttrial_type",
                "sub-1_events.tsv | onset\tduration\ttrial_type/10\t5\tBAD_move",
                "sub-1.csv | onset,end,type/10,20,possible seizure",
                "sub-1_events.tsv | onset\tduration\trecordingDuration/0\t600\t600",
                "sub-1.csv | onset,end/90000,120000",
                "labels.csv | file,onset,end/other.edf,1,2",
                "chb01-summary.txt | File Name: other.edf/Number of Seizures in File: 0"
            })
    void labelsThatSettleNothingAreNeverSeizureFreeAndSayWhy(String name, String lines) throws IOException {
        assertThat(beside(name, lines)).isEmpty();
        assertThat(whyNot).isNotEmpty();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "sub-1_events.tsv | onset\tduration\teventType/0\t600\tbckg",
                "sub-1.csv | onset,end",
                "labels.csv | file,onset,end/sub-1,,",
                "chb01-summary.txt | File Name: sub-1_eeg.edf/Number of Seizures in File: 0"
            })
    void labelsCanSayThatThereIsNoSeizure(String name, String lines) throws IOException {
        assertThat(seizures(beside(name, lines))).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "sub-1.csv | onset,end/1,2/soon,120 | sub-1.csv, line 3: 'soon'",
                "sub-1.csv | onset,end/#VALUE!,120/200,210 | line 2: '#VALUE!'",
                "sub-1.csv | onset,end/120,90 | line 2: the event ends before",
                "sub-1.csv | onset,end/90,95,120,5 | line 2: the row has more numbers",
                "sub-1.csv | onset,end/0:01:30,0:02:00 | could be a time of day",
                "sub-1_labels.csv | when,how long/90,30 | no row of column names",
                "a-summary.txt | File Name: sub-1_eeg.edf/Number of Seizures in File: 1 | line 1: this file's number",
                "sub-1_eeg.edf.seizures | text | not a WFDB"
            })
    void aBrokenLabelFileIsNamedWithItsCause(String name, String lines, String message) {
        assertThatThrownBy(() -> beside(name, lines))
                .isInstanceOf(IctalException.class)
                .hasMessageContaining(message);
    }

    @Test
    void tuszTakesTimesFromTheTwoClassFileAndTypesFromTheOther() throws IOException {
        String header = "channel,start_time,stop_time,label,confidence/";
        Samples.text(folder.resolve("sub-1.csv"), header + "F7-T3,91,95,fnsz,1/F7-T3,95,119,cpsz,1");
        assertThat(beside("sub-1.csv_bi", header + "TERM,90,120,seiz,1")
                        .orElseThrow()
                        .seizures())
                .containsExactly(new Seizure(90, 120, "cpsz"));
    }

    @Test
    void aWearersVerdictsLabelAClip() throws IOException {
        Annotation alarm = new Annotation(60, 20, "alarm");
        assertThat(find("a.edf", 200, alarm)).isEmpty();
        assertThat(find("b.edf", 200, new Annotation(5, 30, "Sleep stage W"))).isEmpty();

        Labels falseAlarm =
                find("c.edf", 200, new Annotation(10, 9, "false alarm"), alarm).orElseThrow();
        assertThat(falseAlarm.seizures()).isEmpty();
        assertThat(falseAlarm.excluded()).containsExactly(new Span(60, 80));

        Labels confirmed =
                find("d.edf", 200, alarm, new Annotation(55, 20, "seizure")).orElseThrow();
        assertThat(confirmed.seizures()).containsExactly(new Seizure(55, 75, "seizure"));
        assertThat(confirmed.excluded()).isEmpty();
    }

    @Test
    void aFolderNamesAClassOnlyBesideAnother() throws IOException {
        assertThat(find("S/a.edf", 20)).isEmpty();
        Labels healthy = find("Z/a.edf", 20).orElseThrow();
        assertThat(healthy.className()).contains("Z");
        assertThat(healthy.seizures()).isEmpty();
        assertThat(seizures(find("S/a.edf", 20))).containsExactly(new Span(0, 20));
        assertThat(find("S/long.edf", 3600)).isEmpty();
        assertThat(seizures(find("k/Dog_1_ictal_segment_3.edf", 1))).containsExactly(new Span(0, 1));
        assertThat(find("k/Dog_1_test_segment_3.edf", 1)).isEmpty();
    }

    @Test
    void sienasTypingSlipsAndSharedHeadingsAreRead() throws IOException {
        Samples.text(
                folder.resolve("Seizures-list-PN06.txt"),
                "File name: PNO6-1.edf/Registration start time:2 3.59.00/Registration end time: 00.09.00"
                        + "/Seizure n 1/Start time: 23:59.50/End time: 00.00.10 opure 00.00.20"
                        + "/Seizure n 2/File name: PNO6-1.edf/Seizure start time: 00.05.00/Seizure end time: 00.06.00");
        assertThat(seizures(find("PN06-1.edf", 600))).containsExactly(new Span(50, 70), new Span(360, 420));
    }

    @Test
    void realSienaListsAreClippedAndCrossMidnight() throws IOException {
        copy("siena/Seizures-list-PN00.txt", "PN00/Seizures-list-PN00.txt");
        copy("siena/Seizures-list-PN01.txt", "PN01/Seizures-list-PN01.txt");
        Optional<Labels> clipped = find("PN00/PN00-3.edf", 2489);
        assertThat(seizures(clipped)).containsExactly(new Span(765, 2489));
        assertThat(clipped.orElseThrow().warnings()).anyMatch(warning -> warning.contains("clipped"));
        assertThat(seizures(find("PN01/PN01-1.edf", 48_537)))
                .containsExactly(new Span(10_218, 10_272), new Span(46_353, 46_427));
    }

    @Test
    void realChbMitSummariesAgreeWithTheBinaryFilesAndWithTheirOwnCounts() throws IOException {
        int seizures = 0;
        int binaries = 0;
        try (Stream<Path> files = Files.walk(Samples.real("formats/annotations/chbmit"))) {
            for (Path path : files.filter(file -> file.toString().endsWith("-summary.txt"))
                    .toList()) {
                ChbSummary summary = new ChbSummary(path);
                for (String line : Files.readAllLines(path)) {
                    if (line.startsWith("File Name: ")) {
                        String name = line.substring("File Name: ".length()).strip();
                        List<Span> spans = summary.draftFor(name).orElseThrow().spansOf(Meaning.SEIZURE);
                        seizures += spans.size();
                        Path binary = path.resolveSibling(name + ".seizures");
                        if (Files.exists(binary)) {
                            binaries++;
                            assertThat(WfdbAnnotations.read(binary, 1).spansOf(Meaning.SEIZURE))
                                    .isEqualTo(spans);
                        }
                    }
                }
            }
        }
        assertThat(seizures).as("lines with 'End Time' and 'seconds'").isEqualTo(146);
        assertThat(binaries).isEqualTo(10);
    }

    @Test
    void filesMissingFromChb24sSummaryNeedTheCorpusIndexes() throws IOException {
        copy("chbmit/chb24/chb24-summary.txt", "chb24/chb24-summary.txt");
        assertThat(find("chb24/chb24_02.edf", 60)).isEmpty();
        copy("chbmit/RECORDS", "RECORDS");
        copy("chbmit/RECORDS-WITH-SEIZURES", "RECORDS-WITH-SEIZURES");
        assertThat(seizures(find("chb24/chb24_02.edf", 60))).isEmpty();
    }

    @Test
    void realBidsEventsKeepArtefactsAndMarkersApartFromBackground() throws IOException {
        copy("bids/seizeit2/sub-001_ses-01_task-szMonitoring_run-03_events.tsv", "sub-a_events.tsv");
        Labels labels = find("sub-a_eeg.edf", 64_979).orElseThrow();
        assertThat(labels.seizures()).containsExactly(new Seizure(57_975, 58_047, "sz_foc_ia_nm"));
        assertThat(labels.excluded()).containsExactly(new Span(23_059, 23_065), new Span(23_248, 23_253));

        String events = "_ses-presurgery_task-ictal_acq-ecog_run-01_events.tsv";
        copy("bids/ds003029/sub-jh101" + events, "sub-b_events.tsv");
        copy("bids/ds003029/sub-pt01" + events, "sub-c_events.tsv");
        assertThat(seizures(find("sub-b_ieeg.edf", 300))).containsExactly(new Span(58.95, 79.875));
        assertThat(seizures(find("sub-c_ieeg.edf", 300))).containsExactly(new Span(75.95, 161.82));
    }
}
