package org.ictal.host.bench;

import com.pi4j.context.Context;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import org.ictal.core.model.Model;
import org.ictal.firmware.amplifier.MonotonicClock;
import org.ictal.firmware.amplifier.ads1299.Ads1299Settings;
import org.ictal.host.rig.Defect;
import org.ictal.host.rig.Scratch;
import org.ictal.rig.cyton.CytonBoard;
import org.ictal.rig.cyton.CytonEmulator;
import org.ictal.rig.pi.EmulatedPi;
import org.ictal.rig.pi.Hat;
import org.ictal.rig.scpi.ScpiServer;
import org.ictal.rig.scpi.SignalGenerator;

/** An emulated generator, switch and amplifier behind the real drivers, running faster than real time. */
public final class EmulatedBench {
    public static final int ATTENUATION = 1000;

    private static final int CHIP_INPUTS = 8;

    /** The amplifiers that can be emulated. */
    public enum Kind {
        CYTON,
        DAISY,
        PIEEG8,
        PIEEG16
    }

    private final SignalGenerator generator;
    private final Function<Model, Subject> subject;
    private final Scratch scratch;

    private EmulatedBench(SignalGenerator generator, Function<Model, Subject> subject, Scratch scratch) {
        this.generator = generator;
        this.subject = subject;
        this.scratch = scratch;
    }

    /** Everything runs until {@code scratch} is closed. */
    public static EmulatedBench start(Kind kind, List<Defect> defects, Scratch scratch) throws IOException {
        SignalGenerator generator = new SignalGenerator(ATTENUATION);
        String board = kind.name().toLowerCase(Locale.ROOT);
        String name = "Emulated " + board + (defects.isEmpty() ? "" : ", damaged on purpose");
        if (kind == Kind.CYTON || kind == Kind.DAISY) {
            boolean daisy = kind == Kind.DAISY;
            CytonBoard cyton = daisy ? CytonBoard.withDaisy(generator.inputs()) : CytonBoard.cyton(generator.inputs());
            defects.forEach(defect -> defect.applyTo(cyton));
            Path port = scratch.resolve("cyton");
            scratch.own(CytonEmulator.start(cyton.withoutResetDelay(), port, CytonEmulator.UNPACED));
            int inputs = daisy ? 2 * CHIP_INPUTS : CHIP_INPUTS;
            return new EmulatedBench(
                    generator, model -> Subject.cyton(name, port, Subject.labels(model, inputs)), scratch);
        }
        EmulatedPi pi = EmulatedPi.onOwnClock(kind == Kind.PIEEG8 ? Hat.PIEEG_8 : Hat.PIEEG_16, generator.inputs());
        scratch.own(pi::close);
        defects.forEach(defect -> defect.applyTo(pi.defects()));
        Context pi4j = pi.newContext();
        scratch.own(pi4j::shutdown);
        Ads1299Settings settings = Ads1299Settings.preset(board);
        return new EmulatedBench(
                generator,
                model -> Subject.spi(name, pi4j, settings, Subject.labels(model, settings.channels()), clockOf(pi)),
                scratch);
    }

    private static MonotonicClock clockOf(EmulatedPi pi) {
        return new MonotonicClock() {
            @Override
            public long nowNs() {
                return pi.nanoTime();
            }

            @Override
            public void park(long durationNs) {
                pi.sleepUntilEvent(durationNs);
            }
        };
    }

    public Subject subject(Model model) {
        return subject.apply(model);
    }

    SignalGenerator generator() {
        return generator;
    }

    /** Reaches the generator and the switch as real ones are reached, over TCP, here on loopback. */
    public Fixture fixture(Attenuator attenuator) throws IOException {
        ScpiServer server = scratch.own(ScpiServer.onLoopback(generator));
        ScpiLink link = scratch.own(ScpiLink.open(server.address(), 0));
        return new Fixture(
                scratch.own(ScpiGenerator.open(link, attenuator)),
                attenuator,
                Optional.of(new ScpiSwitch(link, SignalGenerator.FIRST_RELAY)));
    }
}
