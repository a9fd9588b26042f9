package org.ictal.firmware;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.ictal.core.alarm.State;
import org.ictal.core.engine.Detector;
import org.ictal.firmware.journal.History;
import org.ictal.recording.Annotation;
import org.ictal.recording.Edf;
import org.ictal.recording.EdfWriter;
import org.ictal.recording.Recording;
import org.ictal.rig.analog.Inputs;
import org.ictal.rig.cyton.CytonBoard;
import org.ictal.rig.cyton.CytonEmulator;
import org.ictal.rig.signal.Seizure;
import org.ictal.rig.signal.SyntheticEeg;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The command line, as a user meets it. */
class MainTest {
    @TempDir
    Path scratch;

    @Test
    void aReplayGivesTheDetectorsStatesAtTheDetectorsTimesAndEnds() throws Exception {
        Path file = scratch.resolve("night.edf");
        try (Recording night = night();
                EdfWriter writer =
                        EdfWriter.to(file, night.format()).range(-2000, 2000).open()) {
            float[] frame = new float[night.format().channels()];
            for (long index = 0; night.read(frame); index++) {
                if (index / Signals.RATE_HZ / 3 == 100) {
                    Arrays.fill(frame, Float.NaN);
                }
                writer.write(frame);
            }
            writer.finish();
        }
        try (Firmware firmware = Firmware.start(scratch, "--replay", file, "--data", scratch.resolve("data"))) {
            assertThat(firmware.exitCode()).isZero();
            assertThat(heads(firmware)).isEqualTo(expectedHeads(Edf.open(file)));
            assertThat(Firmware.withoutWarnings(firmware.lines())).containsSubsequence("ALARM", "FAULT", "ALARM", "OK");
        }
        History history = History.read(scratch.resolve("data"));
        assertThat(history.monitoredSeconds()).isBetween(570.0, 597.0);
        assertThat(history.episodes()).hasSize(2).allSatisfy(episode -> {
            assertThat(episode.replay()).isTrue();
            try (Recording clip = Edf.open(episode.clip().orElseThrow())) {
                assertThat(clip.annotations()).extracting(Annotation::text).containsExactly("alarm");
            }
        });
    }

    @Test
    void soDoesAnEmulatorRunningFlatOut() throws Exception {
        CytonBoard board = CytonBoard.cyton(Inputs.playing(night())).withoutResetDelay();
        try (CytonEmulator emulator = CytonEmulator.start(board, scratch.resolve("port"), CytonEmulator.UNPACED);
                Firmware firmware =
                        Firmware.start(scratch, "--serial", emulator.port(), "--data", scratch.resolve("data"))) {
            firmware.await(
                    "silence at the end",
                    () -> firmware.lines().stream().anyMatch(line -> line.matches("\\{\"time\":(599|600).*FAULT.*")));
            List<String> heads = heads(firmware);
            assertThat(heads.subList(0, heads.size() - 1)).isEqualTo(expectedHeads(night()));
        }
    }

    @Test
    void aRealSeizureThroughTheSerialPortAlarmsWithinASecondOfTheDetector() throws Exception {
        Path file = Path.of(
                System.getProperty("ictal.data"),
                "siena/sub-PN00/ses-01/eeg/sub-PN00_ses-01_task-szMonitoring_run-01_eeg.edf");
        assumeTrue(Files.exists(file), "the Siena recordings are not in ../shared/data");
        double expected = alarmSeconds(expectedHeads(Edf.open(file))).orElseThrow();
        try (Recording recording = Edf.open(file);
                CytonEmulator emulator = CytonEmulator.start(
                        CytonBoard.cyton(Inputs.playing(recording)), scratch.resolve("port"), CytonEmulator.UNPACED);
                Firmware firmware =
                        Firmware.start(scratch, "--serial", emulator.port(), "--data", scratch.resolve("data"))) {
            firmware.await("the alarm", () -> alarmSeconds(heads(firmware)).isPresent());
            assertThat(alarmSeconds(heads(firmware))).hasValueCloseTo(expected, within(1.0));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --data DIR                                  | 2 | no amplifier
            --replay DIR/none.edf --data DIR            | 1 | none.edf does not exist
            --replay DIR/a --model DIR/none --data DIR  | 1 | there is no model file
            --serial DIR/a --config DIR/none --data DIR | 1 | cannot read the configuration
            --spi pieeg9 --data DIR                     | 2 | pieeg8, pieeg16, custom
            """)
    void explainsWhatIsWrongWithoutAStackTrace(String words, int exitCode, String complaint) throws Exception {
        Object[] arguments = words.replace("DIR", scratch.toString()).split(" ", -1);
        try (Firmware firmware = Firmware.start(scratch, arguments)) {
            assertThat(firmware.exitCode()).isEqualTo(exitCode);
            assertThat(firmware.log()).startsWith("ictal: ").contains(complaint).doesNotContain("\tat ");
            assertThat(firmware.lines()).isEmpty();
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --serial a                       | --data DIR is required
            --serial a --replay b --data c   | only one of
            --serial --data c                | --serial needs a value
            --data=c --data d                | given twice
            --seriel a --data c              | unknown option '--seriel'
            """)
    void refusesWrongUsage(String words, String complaint) {
        assertThatThrownBy(() -> new Arguments(List.of(words.split(" ", -1))))
                .isInstanceOf(Arguments.UsageException.class)
                .hasMessageContaining(complaint);
    }

    @Test
    void tellsSystemdThatItIsReadyAliveAndStopping() throws Exception {
        Path socket = scratch.resolve("notify");
        Path heard = scratch.resolve("heard");
        String script = """
                import socket, sys
                listener = socket.socket(socket.AF_UNIX, socket.SOCK_DGRAM)
                listener.bind(sys.argv[1])
                while True:
                    print(listener.recv(99).decode(), flush=True)
                """;
        Process systemd = new ProcessBuilder("/usr/bin/python3", "-c", script, socket.toString())
                .redirectOutput(heard.toFile())
                .start();
        try {
            Patience.await("the socket", () -> Files.exists(socket));
            Map<String, String> environment = Map.of("NOTIFY_SOCKET", socket.toString());
            try (Firmware firmware =
                    new Firmware(scratch, environment, "--serial", scratch.resolve("absent"), "--data", scratch)) {
                firmware.awaitState(State.FAULT);
                firmware.await("the watchdog", () -> Files.readString(heard).contains("WATCHDOG=1"));
                firmware.process.destroy();
                assertThat(firmware.exitCode()).isZero();
                assertThat(firmware.lines().get(1)).contains("\"cause\":\"amplifier\"", "absent");
            }
            Patience.await("the last word", () -> Files.readString(heard).contains("STOPPING=1"));
            assertThat(Files.readAllLines(heard)).containsOnlyOnce("READY=1");
        } finally {
            systemd.destroyForcibly();
        }
    }

    private static Recording night() {
        return SyntheticEeg.builder()
                .rateHz(Signals.RATE_HZ)
                .seconds(600)
                .seed(1)
                .seizure(Seizure.Kind.FOCAL_LEFT, 120, 50)
                .seizure(Seizure.Kind.FOCAL_LEFT, 450, 50)
                .build();
    }

    /** How each line must begin, from the engine alone. */
    private static List<String> expectedHeads(Recording recording) throws IOException {
        try (recording) {
            Detector detector = new Detector(Wearable.SHIPPED, recording.format());
            List<String> heads = new ArrayList<>(List.of("{\"time\":0.0,\"state\":\"STARTING\""));
            State state = State.STARTING;
            float[] frame = new float[recording.format().channels()];
            while (recording.read(frame)) {
                if (detector.push(frame) && detector.verdict().state() != state) {
                    state = detector.verdict().state();
                    heads.add("{\"time\":" + detector.verdict().timeSeconds() + ",\"state\":\"" + state + "\"");
                }
            }
            return heads;
        }
    }

    private static OptionalDouble alarmSeconds(List<String> heads) {
        return heads.stream()
                .filter(head -> head.contains("ALARM"))
                .mapToDouble(head -> Double.parseDouble(Firmware.member(head + "}", "time")))
                .findFirst();
    }

    private static List<String> heads(Firmware firmware) throws IOException {
        return firmware.lines().stream()
                .map(line -> line.substring(0, line.indexOf(',', line.indexOf("state"))))
                .toList();
    }
}
