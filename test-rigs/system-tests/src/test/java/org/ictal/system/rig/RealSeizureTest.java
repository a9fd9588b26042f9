package org.ictal.system.rig;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.ictal.core.alarm.State;
import org.ictal.host.demo.FirmwareProcess;
import org.ictal.host.demo.FirmwareProcess.Change;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(600)
class RealSeizureTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"sub-PN07", "sub-PN11"})
    void theFirmwareAlarmsWithinASecondOfDetect(String subject) throws Exception {
        String name = subject + "_ses-01_task-szMonitoring_run-01";
        Path file = Path.of(System.getProperty("ictal.data"), "siena", subject, "ses-01", "eeg", name + "_eeg.edf");
        assumeTrue(Files.exists(file), "The Siena recordings are not at " + file);

        try (Program detect = new Program(folder, "detect", file.toString(), "--out", "found")) {
            assertThat(detect.exitCode()).as(detect.err()).isZero();
        }
        String[] event = Files.readAllLines(folder.resolve("found").resolve(name + "_events.tsv"))
                .get(1)
                .split("\t", -1);
        assertThat(event[2]).isEqualTo("sz");
        assertThat(firmwareAlarmSeconds(file)).isCloseTo(Double.parseDouble(event[0]), within(1.0));
    }

    private double firmwareAlarmSeconds(Path file) throws Exception {
        try (Program rig = new Program(folder, "rig", "cyton", file.toString(), "--speed", "40")) {
            rig.await(() -> rig.out().endsWith("\n"));
            List<String> arguments = List.of("--serial", rig.out().strip(), "--data", folder + "/data");
            try (FirmwareProcess firmware = FirmwareProcess.start(Program.LAUNCHER, arguments, folder.resolve("log"))) {
                while (!firmware.hasEnded()) {
                    Optional<Change> change = firmware.next(Duration.ofSeconds(1));
                    if (change.isPresent() && change.get().state() == State.ALARM) {
                        return change.get().seconds();
                    }
                    assertThat(change.map(Change::state)).as(firmware.log()).isNotEqualTo(Optional.of(State.FAULT));
                }
                throw new AssertionError("The firmware ended: " + firmware.log());
            }
        }
    }
}
