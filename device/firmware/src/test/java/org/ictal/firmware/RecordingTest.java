package org.ictal.firmware;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.ictal.core.alarm.State;
import org.ictal.firmware.event.Response;
import org.ictal.firmware.journal.History;
import org.ictal.firmware.pipeline.Observer;
import org.ictal.firmware.supervision.Gesture;
import org.ictal.firmware.system.Folders;
import org.ictal.recording.Annotation;
import org.ictal.recording.Edf;
import org.ictal.recording.Recording;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Clips and the continuous recording, as the host and MNE read them. */
class RecordingTest {
    @TempDir
    Path data;

    @Test
    void aClipRunsFromAMinuteBeforeTheAlarmToJustAfterItAndKeepsTheSignal() throws IOException {
        List<Float> measured = new ArrayList<>();
        Wearable wearable = new Wearable(data, "", new Observer() {
            @Override
            public void frame(float[] microvolts) {
                measured.add(microvolts[7]);
            }
        });
        wearable.worn().seize().time.run(20);

        History.Episode episode = episode(0);
        double duration = episode.durationSeconds().orElseThrow();
        try (Recording clip = Edf.open(episode.clip().orElseThrow())) {
            assertThat(clip.annotations()).containsExactly(new Annotation(60, duration, "alarm"));
            assertThat(clip.durationSeconds()).isEqualTo(60 + duration + 10);
            assertThat(clip.format()).isEqualTo(Signals.FORMAT);
            float[] frame = new float[8];
            // The channel sits on 14 mV, and still keeps a twentieth of a microvolt.
            for (int index = (int) ((episode.signalSeconds() - 60) * Signals.RATE_HZ); clip.read(frame); index++) {
                assertThat(frame[7]).isCloseTo(measured.get(index), within(0.05f));
            }
        }
    }

    @Test
    void eachLaterAnswerReachesTheClip() throws IOException {
        Wearable wearable = new Wearable(data).worn().seize();
        wearable.time.run(20);
        wearable.press(Gesture.PRESS);
        assertThat(labels(0)).containsExactly("alarm");
        wearable.press(Gesture.LONG_PRESS);
        assertThat(labels(0)).containsExactly("seizure");
        wearable.press(Gesture.PRESS);
        assertThat(labels(0)).containsExactly("seizure");
        wearable.press(Gesture.DOUBLE_PRESS);
        assertThat(labels(0)).containsExactly("false alarm");
        assertThat(History.read(data).episodes())
                .extracting(History.Episode::response)
                .containsExactly(Response.FALSE_ALARM);
    }

    @Test
    void aPowerCutDuringTheSeizureLeavesAClipThatTheNextRunFinishesAndLabels() throws IOException {
        Wearable wearable = new Wearable(data).worn();
        wearable.amplifier.signals.startSeizure();
        wearable.awaitState(Signals.SEIZURE_SECONDS, State.ALARM);
        wearable.time.run(7);
        assertThat(episode(0).clip()).isEmpty();

        Wearable restarted = new Wearable(data);
        restarted.time.run(1);
        restarted.press(Gesture.LONG_PRESS);

        assertThat(labels(0)).containsExactly("seizure");
        assertThat(episode(0).durationSeconds()).isEmpty();
        assertThat(data.resolve("clips").toFile().list()).hasSize(1);
    }

    @Test
    void aMarkIsASeizureAndItsClipShowsTheEpisodeBeforeIt() throws IOException {
        Wearable wearable = new Wearable(data).worn().seize();
        wearable.press(Gesture.DOUBLE_PRESS);
        wearable.time.run(40);
        wearable.press(Gesture.LONG_PRESS);
        assertThat(wearable.buzzesWithin(20)).isTrue();

        assertThat(episode(1).detected()).isFalse();
        assertThat(labels(0)).containsExactly("false alarm");
        assertThat(labels(1)).containsExactly("false alarm", "seizure");
        assertThat(annotations(1)).contains(new Annotation(30, 30, "seizure"));
    }

    @Test
    void aCallForHelpWithNoSignalDoesNotLabelOldSignal() throws IOException {
        Wearable wearable = new Wearable(data).worn();
        wearable.amplifier.unplugged = true;
        wearable.time.run(100);
        wearable.press(Gesture.LONG_PRESS);
        wearable.device.stop();
        assertThat(episode(0).response()).isEqualTo(Response.CONFIRMED);
        assertThat(episode(0).clip()).isEmpty();
    }

    @Test
    void mneReadsAClip() throws Exception {
        Wearable wearable = new Wearable(data).worn().seize();
        wearable.press(Gesture.LONG_PRESS);
        wearable.device.stop();
        String script = """
                import sys, mne
                raw = mne.io.read_raw_edf(sys.argv[1], verbose="error")
                note = raw.annotations[0]
                print(raw.ch_names[1], raw.info["sfreq"], note["onset"], note["description"], round(raw.get_data()[1].mean(), 4))
                """;
        Process python = new ProcessBuilder(
                        "/usr/bin/python3",
                        "-c",
                        script,
                        episode(0).clip().orElseThrow().toString())
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        assertThat(new String(python.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
                .isEqualToIgnoringNewLines("T7 250.0 60.0 seizure 0.002");
    }

    @Test
    void theContinuousRecordingIsWholeAndKeepsToItsQuota() throws IOException {
        Path folder = Files.createDirectories(data.resolve("recordings"));
        Path oldest = Files.write(folder.resolve("20250101T000000Z-0.bdf"), new byte[26 << 20]);
        Path notOurs = Files.writeString(folder.resolve("notes.txt"), "mine");
        Wearable wearable = new Wearable(data, "recording.quota_mib = 32", Observer.NONE)
                .worn()
                .seize();
        assertThat(oldest).exists();
        wearable.time.run(700.5 - wearable.time.seconds());
        wearable.device.stop();

        assertThat(oldest).doesNotExist();
        assertThat(notOurs).exists();
        List<Path> files = Folders.list(folder, ".*bdf");
        assertThat(files).hasSize(2);
        try (Recording first = Edf.open(files.get(0));
                Recording second = Edf.open(files.get(1))) {
            assertThat(first.durationSeconds()).isEqualTo(600);
            assertThat(second.durationSeconds()).isCloseTo(100.5, within(0.3));
            assertThat(first.annotations())
                    .extracting(Annotation::onsetSeconds)
                    .containsExactly(episode(0).signalSeconds());
        }
    }

    private History.Episode episode(int index) throws IOException {
        return History.read(data).episodes().get(index);
    }

    private List<Annotation> annotations(int index) throws IOException {
        try (Recording clip = Edf.open(episode(index).clip().orElseThrow())) {
            return clip.annotations();
        }
    }

    private List<String> labels(int index) throws IOException {
        return annotations(index).stream().map(Annotation::text).toList();
    }
}
