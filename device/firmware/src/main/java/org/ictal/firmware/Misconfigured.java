package org.ictal.firmware;

import com.pi4j.context.Context;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.ictal.core.IctalException;
import org.ictal.core.model.Model;
import org.ictal.core.signal.SignalFormat;
import org.ictal.firmware.amplifier.Amplifier;
import org.ictal.firmware.amplifier.FrameSink;
import org.ictal.firmware.carer.Carer;
import org.ictal.firmware.config.AmplifierSettings;
import org.ictal.firmware.config.Configuration;
import org.ictal.firmware.config.Salvage;
import org.ictal.firmware.config.WearerSettings;
import org.ictal.firmware.pipeline.ModelSource;
import org.ictal.firmware.pipeline.Observer;
import org.ictal.firmware.system.Clock;
import org.ictal.firmware.system.Scheduler;
import org.ictal.firmware.system.Watchdog;
import org.ictal.firmware.wearer.GpioPanel;
import org.ictal.firmware.wearer.Panel;

/** A wearable whose configuration is wrong. It monitors nothing, and says so by every output that it can trust. */
final class Misconfigured {
    private static final String WAITING = "It waits for the configuration to be corrected.";
    private static final double NOMINAL_RATE_HZ = 250;

    private final Configuration salvaged;
    private final String mistake;

    Misconfigured(Path file, String mistake) {
        salvaged = Salvage.read(file, kept -> Carer.check(kept.carer()));
        this.mistake = mistake;
    }

    Device start(
            Path dataFolder,
            Supplier<Context> pi,
            Watchdog watchdog,
            Consumer<String> stateLines,
            Clock clock,
            Scheduler scheduler) {
        Map<WearerSettings.Part, Integer> pins = new HashMap<>(salvaged.wearer().pins());
        pins.values().removeIf(this::mayBeTheAmplifiers);
        Optional<Panel> panel = pins.isEmpty() ? Optional.empty() : Optional.of(new GpioPanel(pi, pins));
        Nothing nothing = new Nothing();
        Device.Ports ports = new Device.Ports(nothing, true, panel, watchdog, stateLines);
        Device device = new Device(salvaged, dataFolder, ports, nothing, Observer.NONE, clock, scheduler);
        device.startMisconfigured(mistake);
        watchdog.send("STATUS=NOT monitoring: " + mistake.replaceAll("\\R", " "));
        return device;
    }

    /** Driving a pin that a board drives too could harm both. The mistake may be in the board's name. */
    private boolean mayBeTheAmplifiers(int pin) {
        AmplifierSettings amplifier = salvaged.amplifier();
        return Wiring.SPI0_PINS.contains(pin)
                || amplifier.boards().values().stream()
                        .anyMatch(board -> board.pins().contains(pin));
    }

    /** Stands in for the amplifier and the model, so that no verdict can ever be given. */
    private static final class Nothing implements Amplifier, ModelSource {
        @Override
        public SignalFormat format() {
            return new SignalFormat(Wiring.USUAL_ELECTRODES, NOMINAL_RATE_HZ);
        }

        @Override
        public void connect() throws IOException {
            throw new IOException(WAITING);
        }

        @Override
        public int poll(FrameSink sink) throws IOException {
            throw new IOException(WAITING);
        }

        @Override
        public void close() {}

        @Override
        public Model current() {
            throw new IctalException(WAITING);
        }

        @Override
        public void failed(Model model, String reason) {}
    }
}
