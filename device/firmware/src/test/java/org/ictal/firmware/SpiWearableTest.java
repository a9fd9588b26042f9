package org.ictal.firmware;

import static org.assertj.core.api.Assertions.assertThat;

import com.pi4j.context.Context;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.ictal.core.alarm.State;
import org.ictal.firmware.amplifier.Amplifier;
import org.ictal.firmware.amplifier.InputSource;
import org.ictal.firmware.amplifier.MonotonicClock;
import org.ictal.firmware.amplifier.ads1299.Ads1299;
import org.ictal.firmware.amplifier.ads1299.Ads1299Settings;
import org.ictal.firmware.config.Configuration;
import org.ictal.firmware.config.WearerSettings;
import org.ictal.firmware.event.Fault;
import org.ictal.firmware.pipeline.NamedModel;
import org.ictal.firmware.pipeline.Observer;
import org.ictal.firmware.system.Watchdog;
import org.ictal.firmware.wearer.GpioPanel;
import org.ictal.firmware.wearer.Panel;
import org.ictal.rig.pi.EmulatedPi;
import org.ictal.rig.pi.Hat;
import org.ictal.rig.pi.Pin;
import org.ictal.rig.signal.SyntheticEeg;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A PiEEG and the panel, sharing one Pi4J context on an emulated Pi, with the sample configuration. */
class SpiWearableTest {
    @TempDir
    Path data;

    private record PiClock(EmulatedPi pi) implements MonotonicClock {
        @Override
        public long nowNs() {
            return pi.nanoTime();
        }

        @Override
        public void park(long durationNs) {
            pi.sleepUntilEvent(durationNs);
        }
    }

    @Test
    void namesAnElectrodeThatTheChipReportsOffAndStillSoundsForASeizure() {
        Configuration sample = Configuration.read(Path.of(System.getProperty("ictal.root"), "hardware", "ictal.conf"));
        Signals signals = new Signals();
        Simulation time = new Simulation();
        try (EmulatedPi pi = EmulatedPi.onOwnClock(Hat.PIEEG_8, signals.asInputs())) {
            Context context = pi.newContext();
            Amplifier amplifier = new Ads1299(
                    context,
                    Ads1299Settings.preset("pieeg8"),
                    SyntheticEeg.WEARABLE_8,
                    InputSource.ELECTRODES,
                    new PiClock(pi));
            Panel panel = new GpioPanel(() -> context, sample.wearer().pins());
            Device.Ports ports = new Device.Ports(amplifier, true, Optional.of(panel), Watchdog.NONE, line -> {});
            Device device = new Device(sample, data, ports, new NamedModel(sample.model()), Observer.NONE, time, time);
            device.start();
            time.runUntil(60, () -> pi.nanoTime() > TimeUnit.SECONDS.toNanos(60));
            assertThat(device.status().faults()).isEmpty();

            pi.defects().electrodeOff(7, true);
            time.runUntil(3, () -> device.status().faults().containsKey(Fault.POOR_CONTACT));
            assertThat(device.status().faults().get(Fault.POOR_CONTACT)).contains("F4");

            signals.startSeizure();
            time.runUntil(Signals.SEIZURE_SECONDS, () -> device.status().state() == State.ALARM);
            Pin buzzer = pi.pin(sample.wearer().pins().get(WearerSettings.Part.BUZZER));
            int edges = buzzer.edges().size();
            time.run(2);
            assertThat(buzzer.edges().size() - edges).isBetween(18, 22);

            device.stop();
            assertThat(buzzer.isHigh()).isFalse();
            assertThat(pi.chip(0).isConverting()).isFalse();
            context.shutdown();
        }
    }
}
