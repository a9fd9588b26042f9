package org.ictal.firmware;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ictal.firmware.AdvisoryModels.ALWAYS_MICROVOLTS;
import static org.ictal.firmware.AdvisoryModels.NEVER_MICROVOLTS;
import static org.ictal.firmware.AdvisoryModels.RISK;
import static org.ictal.firmware.AdvisoryModels.TYPE;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.ictal.core.alarm.State;
import org.ictal.core.model.Model;
import org.ictal.core.model.Task;
import org.ictal.firmware.event.Fault;
import org.ictal.firmware.event.Risk;
import org.ictal.firmware.journal.History;
import org.ictal.firmware.pipeline.Observer;
import org.ictal.recording.EdfWriter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The whole wearable with advisory models beside its detector. */
class AdviceTest {
    @TempDir
    Path data;

    @Test
    void adviceIsOffUnlessConfigured() throws IOException {
        Wearable wearable = new Wearable(data).worn().seize();

        assertThat(wearable.device.status().risk()).isEqualTo(Risk.OFF);
        assertThat(wearable.lines).noneMatch(line -> line.contains("risk") || line.contains("type"));
        assertThat(History.read(data).episodes().get(0).type()).isEmpty();
    }

    @Test
    void theCarerAndTheJournalGetTheTypeAndOneRiskNotice() throws IOException {
        try (WebhookServer server = new WebhookServer()) {
            String configuration = both(ALWAYS_MICROVOLTS) + "webhook.url = " + server.url();
            Wearable wearable = new Wearable(data, configuration, Observer.NONE).worn();
            assertThat(wearable.device.status().risk()).isEqualTo(Risk.RAISED);
            assertThat(wearable.states()).containsExactly("STARTING", "OK");
            assertThat(wearable.buzzesWithin(30)).isFalse();
            wearable.seize().time.run(5);

            assertThat(server.types()).containsSubsequence("risk", "alarm", "seizure-type");
            assertThat(server.types()).containsOnlyOnce("risk", "alarm", "seizure-type");
            assertThat(server.accepted).anyMatch(request -> request.body().contains("type is loud"));
            assertThat(wearable.lines).anyMatch(line -> "loud".equals(Firmware.member(line, "type")));
            assertThat(History.read(data).episodes().get(0).type())
                    .hasValue(new History.TypeGuess(
                            "loud", "loudness", model(TYPE, ALWAYS_MICROVOLTS).id()));
        }
    }

    @Test
    void theLineThatSaysFaultSaysThatTheRiskIsUnknown() throws IOException {
        Wearable wearable = new Wearable(data, both(NEVER_MICROVOLTS), Observer.NONE).worn();
        assertThat(wearable.device.status().risk()).isEqualTo(Risk.NOT_RAISED);
        wearable.amplifier.unplugged = true;
        wearable.awaitState(3, State.FAULT);
        wearable.time.run(30);
        wearable.amplifier.unplugged = false;
        wearable.awaitAllClear();

        assertThat(wearable.device.status().risk()).isEqualTo(Risk.UNKNOWN);
        assertThat(wearable.lines)
                .filteredOn(line -> List.of("STARTING", "FAULT").contains(Firmware.member(line, "state")))
                .hasSizeGreaterThan(1)
                .allMatch(line -> Firmware.member(line, "risk").equals("unknown"));
    }

    @Test
    void aStuckOrMissingAdviserIsReportedAndDelaysNoAlarm() throws IOException {
        Wearable plain = new Wearable(data.resolve("plain")).worn().seize();
        String configuration = "advice.type_model = absent.ictal\nadvice.risk_model = " + file(RISK, NEVER_MICROVOLTS);
        Wearable advised = new Wearable(data.resolve("advised"), configuration, Observer.NONE).worn();
        assertThat(advised.device.status().faults().get(Fault.TYPE_MODEL)).contains("absent.ictal");
        advised.time.hang("advice", true);
        advised.seize();

        assertThat(alarmTimes(advised.lines)).hasSize(1).isEqualTo(alarmTimes(plain.lines));
        assertThat(advised.device.status().faults().get(Fault.RISK_MODEL)).contains("cannot keep up");
        assertThat(advised.device.status().risk()).isEqualTo(Risk.UNKNOWN);

        advised.time.hang("advice", false);
        advised.time.runUntil(320, () -> advised.device.status().risk() == Risk.NOT_RAISED);
    }

    @Test
    void anAdvisoryModelIsRefusedAsTheDetector() {
        Wearable wearable = new Wearable(data);
        wearable.model = model(RISK, ALWAYS_MICROVOLTS);

        assertThat(wearable.awaitFault(3, Fault.NO_MODEL)).contains("is no detector");
        wearable.time.run(30);
        assertThat(wearable.states()).containsExactly("STARTING", "FAULT");
    }

    @Test
    void theBenchmarkChecksAnAdvisoryModel() throws IOException {
        ByteArrayOutputStream printed = new ByteArrayOutputStream();
        Headroom.measure(file(RISK, 0).toString(), new PrintStream(printed, true, StandardCharsets.UTF_8));

        assertThat(printed.toString(StandardCharsets.UTF_8)).contains("advice.risk_model", "passed its self-test");
    }

    @Test
    void aReplayGivesItsAdviceAtTheSignalsOwnTimeInTheFirmwaresHeap() throws Exception {
        Path night = data.resolve("night.edf");
        try (EdfWriter writer =
                EdfWriter.to(night, Signals.FORMAT).range(-2000, 2000).open()) {
            Signals signals = new Signals();
            float[] frame = new float[Signals.FORMAT.channels()];
            for (int index = 0; index < 120 * Signals.RATE_HZ; index++) {
                if (index == 70 * Signals.RATE_HZ) {
                    signals.startSeizure();
                }
                signals.next(frame);
                writer.write(frame);
            }
            writer.finish();
        }
        Path configuration = Files.writeString(data.resolve("ictal.conf"), both(ALWAYS_MICROVOLTS));
        try (Firmware firmware =
                Firmware.start(data, "--replay", night, "--config", configuration, "--data", data.resolve("data"))) {
            assertThat(firmware.exitCode()).isZero();
            double alarmSeconds = alarmTimes(firmware.lines()).get(0);
            assertThat(times(firmware.lines(), "risk", "raised").get(0)).isBetween(10.0, 13.0);
            assertThat(times(firmware.lines(), "type", "loud").get(0)).isBetween(alarmSeconds, alarmSeconds + 21);
        }
    }

    @Test
    void readsTheFirstJournalThatHeldAdvice() throws IOException {
        History history = History.read(Path.of("src/test/resources/data-v1-advice"));

        assertThat(history.damagedLines()).isZero();
        assertThat(history.episodes().get(0).type().orElseThrow().name()).isEqualTo("focal");
    }

    private static List<Double> alarmTimes(List<String> lines) {
        return times(lines.stream().filter(line -> !line.contains("episode")).toList(), "state", "ALARM");
    }

    private static List<Double> times(List<String> lines, String member, String value) {
        return lines.stream()
                .filter(line -> value.equals(Firmware.member(line, member)))
                .map(line -> Double.valueOf(Firmware.member(line, "time")))
                .toList();
    }

    private String both(float thresholdMicrovolts) throws IOException {
        return "advice.type_model = " + file(TYPE, thresholdMicrovolts) + "\nadvice.risk_model = "
                + file(RISK, thresholdMicrovolts) + "\n";
    }

    private Path file(Task task, float thresholdMicrovolts) throws IOException {
        return AdvisoryModels.write(data, model(task, thresholdMicrovolts));
    }

    private static Model model(Task task, float thresholdMicrovolts) {
        return AdvisoryModels.loudness(task, Signals.FORMAT.labels(), thresholdMicrovolts);
    }
}
