package org.ictal.host.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.ictal.host.page.Browser.HOSTILE;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.ictal.core.alarm.Sensitivity;
import org.ictal.core.model.Model;
import org.ictal.core.model.ModelFile;
import org.ictal.core.signal.FrontEndSettings;
import org.ictal.host.labels.Span;
import org.ictal.host.page.Browser;
import org.ictal.host.page.Json;
import org.ictal.host.progress.Progress;
import org.ictal.recording.Annotation;
import org.ictal.recording.Recording;
import org.ictal.rig.signal.Seizure.Kind;
import org.ictal.rig.signal.SyntheticEeg;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RecordingReportTest {
    private static final Model MODEL = ModelFile.load(ModelFile.DEFAULT_NAME);

    @TempDir
    Path folder;

    private Browser open(Path recording, Double... chosenSeconds) throws IOException {
        String html = new RecordingReport(
                        Samples.entry(recording), MODEL, Sensitivity.NORMAL, List.of(chosenSeconds), Progress.SILENT)
                .html();
        return Browser.open(Files.writeString(folder.resolve("page.html"), html));
    }

    private static SyntheticEeg eeg(double seconds) {
        return SyntheticEeg.builder().withoutArtefacts().rateHz(128).seconds(seconds);
    }

    @Test
    void setsAlarmsAgainstLabelsAndShowsWhatWasNotMonitored() throws IOException {
        Path file = folder.resolve("<b>night.edf");
        Recording signal = eeg(460).seizure(Kind.FOCAL_LEFT, 60, 40)
                .seizure(Kind.FOCAL_RIGHT, 300, 40)
                .build();
        Samples.Damage unplugged = (seconds, frame) -> {
            if (seconds >= 400 && seconds < 440) {
                Arrays.fill(frame, 0);
            }
        };
        Samples.write(file, signal, unplugged, new Annotation(58, 0, HOSTILE));
        Files.writeString(
                folder.resolve("<b>night_events.tsv"), "onset\tduration\teventType\n60\t40\tsz\n410\t20\tsz\n");

        Browser page = open(file);

        assertThat(page.text("h1")).isEqualTo("<b>night.edf");
        assertThat(page.texts("#findings .badge")).containsExactly("Seizure found", "False alarm", "Seizure missed");
        assertThat(page.text("#findings tr:last-child .detail")).isEqualTo("Not monitored for 100% of it");
        assertThat(page.text(".notice.warn")).containsPattern("Not monitored for 4[0-4] s");
        assertThat(page.texts(".tile b")).endsWith("2", "1 of 2", "1");
        assertThat(page.number("timeline.data[1][420] ?? -1")).isEqualTo(-1);
        assertThat(page.number("timeline.data[1][90]")).isGreaterThan(0.5);

        // The discharge is left temporal: the pair F7, T7 is the first, and F8, T8 the fifteenth.
        double during = page.number("pageData.excerpts[0].during.weights[0]");
        assertThat(during).isGreaterThan(5 * page.number("pageData.excerpts[0].before.weights[0]"));
        assertThat(during).isGreaterThan(page.number("pageData.excerpts[0].during.weights[14]"));
        assertThat(page.texts("#graph-during line")).hasSize(8 * 7 / 2);

        List<String> reasons = page.texts("#reasons .why");
        assertThat(reasons).hasSize(2);
        assertThat(reasons.get(0)).containsPattern("[FT]7").doesNotContainPattern("[FT]8");
        assertThat(reasons.get(1)).containsPattern("[FT]8").doesNotContainPattern("[FT]7");

        page.click("#findings tbody tr:last-child");
        assertThat(page.text("#finding-title")).startsWith("Seizure missed at 0:06:50");
        assertThat(page.texts("#graph-during line")).isEmpty();
        assertThat(page.texts("#graph-during .absent")).hasSize(8);
        page.click("#zoom-finding");
        assertThat(page.number("timeline.scales.x.min")).isEqualTo(350);
        page.click("#annotations summary");
        assertThat(page.texts("#annotations td")).contains(HOSTILE);
        page.assertSound();
    }

    @Test
    void drawsTheEegAtItsTrueSizeAndTime() throws IOException {
        Path file = folder.resolve("tone.edf");
        Samples.write(file, eeg(60).build(), (seconds, frame) -> {
            frame[1] += seconds >= 30 && seconds < 32 ? (float) (200 * Math.sin(2 * Math.PI * 8 * seconds)) : 0;
        });

        Browser page = open(file, 30.0);
        page.driver().executeScript("rows.find(row => row.innerText.includes('Chosen')).click()");

        String rms = "((from) => { const first = 128 * (from - pageData.excerpts[shown.index].firstSeconds);"
                + " return Math.hypot(...shown.samples[1].slice(first, first + 128)) / Math.sqrt(128) })";
        // The average reference takes an eighth of the tone away.
        assertThat(page.number(rms + "(31)")).isCloseTo(200 * 7 / 8.0 / Math.sqrt(2), within(8.0));
        assertThat(page.number(rms + "(29)")).isLessThan(30);
        assertThat(page.text(".tiles")).contains("not the same as seizure-free");
    }

    @Test
    void aRecordingWithNoUsableSignalDoesNotLookQuiet() throws IOException {
        Path file = folder.resolve("flat.edf");
        Samples.write(file, eeg(20).build(), (seconds, frame) -> Arrays.fill(frame, 0));

        Browser page = open(file);

        assertThat(page.text(".notice.bad")).startsWith("Not monitored at all.");
        assertThat(page.texts(".tile b")).startsWith("0 s", "–");
        page.assertSound();
    }

    @Test
    void withManyEventsTheEegKeepsToItsRoomAndGoesToSeizuresFirst() throws IOException {
        List<Finding> findings = new ArrayList<>();
        for (int i = 0; i < 200; i++) {
            Finding.Kind kind = i == 150 ? Finding.Kind.MISSED : Finding.Kind.FALSE_ALARM;
            findings.add(new Finding(kind, new Span(20 + i, 60 + i), i == 7 ? 0.99 : i == 150 ? 0.1 : 0.9, ""));
        }
        FrontEndSettings settings = MODEL.pipeline().frontEnd();
        int room = (int) (3 * 30 * settings.rateHz() * settings.montage().size());

        Map<Integer, Excerpt.Data> excerpts = Excerpts.take(findings, eeg(300).build(), settings, room);

        assertThat(excerpts).hasSize(3).containsKeys(150, 7);
        assertThat(Json.of(excerpts).length()).isBetween(room, room * 3 / 2);
    }
}
