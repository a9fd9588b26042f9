package org.ictal.firmware;

import static org.assertj.core.api.Assertions.assertThat;

import com.pi4j.context.Context;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.ictal.core.alarm.State;
import org.ictal.firmware.carer.Carer;
import org.ictal.firmware.config.Configuration;
import org.ictal.firmware.config.Salvage;
import org.ictal.firmware.config.WearerSettings;
import org.ictal.firmware.event.Fault;
import org.ictal.firmware.system.Watchdog;
import org.ictal.rig.pi.EmulatedPi;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A mistake in the configuration must be heard, and not leave the service restarting in silence. */
class MisconfiguredTest {
    private static final int BUZZER_PIN = 17;
    private static final int DATA_READY_PIN = 26;

    @TempDir
    Path scratch;

    @Test
    void soundsTellsTheCarerOnceAndKeepsOffTheAmplifiersPins() throws IOException {
        Simulation time = new Simulation();
        List<String> lines = new ArrayList<>();
        List<String> toSystemd = new ArrayList<>();
        try (WebhookServer carer = new WebhookServer();
                EmulatedPi pi = EmulatedPi.bare()) {
            Path file = write(
                    "sensitivty = high",
                    "pins.buzzer = " + BUZZER_PIN,
                    "pins.led = " + DATA_READY_PIN,
                    "webhook.url = " + carer.url());
            Context context = pi.newContext();
            Device device = new Misconfigured(file, "line 1 is wrong.")
                    .start(scratch.resolve("data"), () -> context, toSystemd::add, lines::add, time, time);
            time.run(60);

            assertThat(device.status().faults()).isEqualTo(Map.of(Fault.CONFIGURATION, "line 1 is wrong."));
            assertThat(Firmware.withoutWarnings(lines)).containsExactly("STARTING", "FAULT");
            assertThat(carer.accepted)
                    .singleElement()
                    .satisfies(request -> assertThat(request.body()).contains("line 1 is wrong."));
            assertThat(pi.pin(BUZZER_PIN).edges()).as("a beep every 5 s").hasSizeGreaterThan(20);
            assertThat(pi.pin(DATA_READY_PIN).edges()).isEmpty();
            assertThat(toSystemd).contains("STATUS=NOT monitoring: line 1 is wrong.");
            assertThat(toSystemd).filteredOn(Watchdog.ALIVE::equals).hasSizeGreaterThan(40);
            device.stop();
            context.shutdown();
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            pins.motor = 99         | true  | true
            mqtt.topc = bedroom     | true  | false
            webhook.tokn = secret   | false | true
            tls.cafile = ca.pem     | false | false
            tls.ca_file = /no/such  | false | false
            """)
    void usesARouteOnlyIfAllOfItsLinesAreSound(String mistake, boolean webhook, boolean mqtt) throws IOException {
        Path file =
                write(mistake, "pins.buzzer = 17", "webhook.url = https://127.0.0.1/a", "mqtt.url = mqtts://127.0.0.1");

        Configuration kept = Salvage.read(file, configuration -> Carer.check(configuration.carer()));

        assertThat(kept.wearer().pins()).isEqualTo(Map.of(WearerSettings.Part.BUZZER, 17));
        assertThat(kept.carer().webhook().isPresent()).isEqualTo(webhook);
        assertThat(kept.carer().mqtt().isPresent()).isEqualTo(mqtt);
    }

    @Test
    void underSystemdItStaysInFaultUntilAMissingCertificateIsDealtWith() throws Exception {
        String amplifier = "amplifier.serial = " + scratch.resolve("absent");
        Path file = write(amplifier, "webhook.url = https://127.0.0.1/a", "tls.ca_file = " + scratch.resolve("ca.pem"));
        Map<String, String> systemd =
                Map.of("NOTIFY_SOCKET", scratch.resolve("notify").toString());
        try (Firmware firmware = new Firmware(scratch, systemd, "--config", file, "--data", scratch.resolve("data"))) {
            firmware.awaitState(State.FAULT);
            assertThat(firmware.lines().get(1)).contains("\"cause\":\"configuration\"", "tls.ca_file");

            write(amplifier);

            assertThat(firmware.exitCode()).isZero();
            assertThat(firmware.log()).contains("Starting again").doesNotContain("\tat ");
        }
    }

    private Path write(String... lines) throws IOException {
        return Files.write(scratch.resolve("ictal.conf"), List.of(lines));
    }
}
