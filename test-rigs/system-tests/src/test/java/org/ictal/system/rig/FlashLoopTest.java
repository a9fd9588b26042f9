package org.ictal.system.rig;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.ictal.core.model.ModelFile;
import org.ictal.firmware.event.Response;
import org.ictal.firmware.journal.History;
import org.ictal.recording.Annotation;
import org.ictal.recording.Edf;
import org.ictal.recording.Recording;
import org.ictal.rig.analog.Inputs;
import org.ictal.rig.cyton.CytonBoard;
import org.ictal.rig.cyton.CytonEmulator;
import org.ictal.rig.serial.NullModem;
import org.ictal.rig.signal.SyntheticEeg;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The commands of docs/flashing.md, each in a process of its own. */
@Timeout(600)
class FlashLoopTest {
    private static final String ADAPTED = "wearable-8-adapted";
    private static final double SPEED = 30;
    private static final double DAY_SECONDS = 86_400;

    @TempDir
    Path folder;

    /** Only the rig has a button to press, so it is worn first. The firmware's own process then takes its card. */
    @Test
    void aFalseAlarmIsPulledLearntFromAndFlashedBackWhileMonitoringGoesOn() throws Exception {
        wearAndMarkAFalseAlarm();
        Recording eeg =
                SyntheticEeg.builder().withoutArtefacts().seconds(DAY_SECONDS).build();
        CytonBoard board = CytonBoard.cyton(Inputs.playing(eeg)).withoutResetDelay();
        NullModem cable = NullModem.between(folder.resolve("usb"), folder.resolve("gadget"));
        try (cable;
                CytonEmulator cyton = CytonEmulator.start(board, folder.resolve("cyton"), SPEED);
                Program firmware =
                        start("device --serial " + cyton.port().getFileName() + " --link gadget --data card")) {
            firmware.await(() -> firmware.out().contains("\"OK\""));

            assertThat(succeed("pull --port usb")).contains("Clips: 1 (1 fetched)");
            History.Episode episode =
                    History.read(folder.resolve("pulled")).episodes().get(0);
            try (Recording clip = Edf.open(episode.clip().orElseThrow())) {
                assertThat(clip.annotations()).extracting(Annotation::text).contains("false alarm");
            }
            succeed("train pulled --from wearable-8 --out mine.ictal");
            String label =
                    ADAPTED + " (" + ModelFile.load(folder + "/mine.ictal").id() + ")";

            assertThat(succeed("flash mine.ictal --port usb")).contains(label + " passed its trial and is running.");

            assertThat(succeed("status --port usb")).containsIgnoringWhitespaces("running " + label);
            watchUntilItShows(ADAPTED);
            assertThat(firmware.out())
                    .contains("\"state\":\"OK\",\"model\":\"" + ADAPTED + "\"")
                    .doesNotContain("FAULT");
        }
    }

    @Test
    void aCardIsPairedFlashedPulledAndRolledBack() throws Exception {
        Path data = Files.createDirectories(folder.resolve("root/var/lib/ictal"));
        Files.copy(
                Path.of(System.getProperty("ictal.root"), "device/core/src/test/resources/models/v1-forest.ictal"),
                folder.resolve("new.ictal"));
        assertThat(fail("status --card root")).contains("no wearable's data folder");

        assertThat(succeed("pair --card root")).startsWith("Paired: ");
        assertThat(succeed("flash new.ictal --card root")).contains("goes on trial when the firmware next runs");
        Files.copy(
                Path.of(System.getProperty("ictal.root"), "device/firmware/src/test/resources/flash-v1/v1-risk.ictal"),
                folder.resolve("risk.ictal"));
        assertThat(succeed("flash risk.ictal --as risk --card root")).contains("as the risk model");
        succeed("rig record calm.edf --seconds 60");
        assertThat(succeed("device --replay calm.edf --data " + folder.relativize(data)))
                .contains("\"state\":\"OK\",\"model\":\"v1-forest\"", "\"risk\":\"not-raised\"");

        assertThat(succeed("status --card root")).containsIgnoringWhitespaces("confirmed v1-forest");
        assertThat(succeed("pull --card root")).contains("Journal files: 1 (1 fetched)");
        assertThat(succeed("rollback --card root")).contains("the model that the wearable's configuration names");
    }

    private void wearAndMarkAFalseAlarm() throws Exception {
        String[] words = ("rig wearable --port usb --data card --seizure left:70:40 --speed " + SPEED).split(" ", -1);
        try (Program rig = Program.interactive(folder, words)) {
            rig.await(() -> rig.out().contains("\"OK\""));
            assertThat(succeed("pair --port usb")).startsWith("Paired: ");
            rig.await(() -> rig.out().matches("(?s).*\"ALARM\".*\"OK\".*"));
            rig.type("double");
            rig.await(
                    () -> History.read(folder.resolve("card")).episodes().get(0).response() == Response.FALSE_ALARM);
        }
    }

    private void watchUntilItShows(String model) throws Exception {
        try (Program monitor = start("monitor --port usb")) {
            monitor.await(() -> monitor.out().endsWith("\n"));
            URI state = URI.create(monitor.out().strip()).resolve("state");
            monitor.await(() -> {
                try (InputStream in = state.toURL().openStream()) {
                    String shown = new String(in.readAllBytes(), StandardCharsets.UTF_8);
                    return shown.contains("\"state\":\"OK\"") && shown.contains(model);
                }
            });
        }
    }

    private Program start(String line) throws IOException {
        return new Program(folder, line.split(" ", -1));
    }

    /** Returns its output. */
    private String succeed(String line) throws Exception {
        try (Program program = start(line)) {
            assertThat(program.exitCode()).as(program.err()).isZero();
            return program.out();
        }
    }

    /** Returns its error. */
    private String fail(String line) throws Exception {
        try (Program program = start(line)) {
            assertThat(program.exitCode()).isOne();
            return program.err();
        }
    }
}
