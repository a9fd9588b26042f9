package org.ictal.host.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.ictal.host.files.Recordings;
import org.ictal.host.rig.Scratch;
import org.ictal.recording.Recording;
import org.ictal.rig.analog.Inputs;
import org.ictal.rig.cyton.CytonBoard;
import org.ictal.rig.cyton.CytonEmulator;
import org.ictal.rig.signal.SyntheticEeg;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "cyton",
        description = {
            "Emulate an OpenBCI Cyton that plays a recording or a generated signal.",
            "Prints its serial port, and ends once the signal is over and the port has been closed."
        })
final class RigCytonCommand implements Callable<Integer> {
    private static final long POLL_MILLIS = 100;

    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "RECORDING", arity = "0..1", description = "Without one, the signal is generated.")
    private @Nullable Path file;

    @Option(names = "--port", paramLabel = "PATH", description = "Where to link the port (a temporary folder).")
    private @Nullable Path port;

    @Option(names = "--daisy", description = "Sixteen channels at 125 Hz.")
    private boolean daisy;

    @Option(
            names = "--electrodes",
            paramLabel = "NAME",
            split = ",",
            description = "What is on inputs 1, 2 and so on (the wearable's electrodes).")
    private @Nullable List<String> electrodes;

    @Option(names = "--speed", paramLabel = "N", description = "Times real time (1); 0 is as fast as it is read.")
    private double speed = CytonEmulator.REAL_TIME;

    @Mixin(name = "signal")
    private SignalOptions signal;

    @Mixin(name = "reading")
    private ReadOptionsMixin reading;

    @Mixin
    private DefectOptions defects;

    @Override
    public Integer call() throws IOException, InterruptedException {
        List<String> usual = daisy ? SyntheticEeg.WEARABLE_16 : SyntheticEeg.WEARABLE_8;
        List<String> wired = Objects.requireNonNullElse(electrodes, usual);
        checkUsage(wired.size(), usual.size());
        PrintWriter err = spec.commandLine().getErr();
        try (Scratch scratch = Scratch.create()) {
            Recording recording = scratch.own(
                    file == null
                            ? signal.generate(wired, CytonBoard.RATE_HZ)
                            : Recordings.open(file, reading.options()));
            recording.warnings().forEach(err::println);
            Inputs inputs = Inputs.playing(recording, wired);
            CytonBoard board = daisy ? CytonBoard.withDaisy(inputs) : CytonBoard.cyton(inputs);
            defects.defects().forEach(defect -> defect.applyTo(board));
            Path link = Objects.requireNonNullElse(port, scratch.resolve("cyton"));
            CytonEmulator emulator =
                    scratch.own(CytonEmulator.start(board, link, speed == 0 ? CytonEmulator.UNPACED : speed));
            spec.commandLine().getOut().println(link);
            spec.commandLine().getOut().flush();
            err.println("Emulating a Cyton with " + Math.round(recording.durationSeconds()) + " s of "
                    + (file == null ? "synthetic signal" : file) + " on " + String.join(" ", wired)
                    + ". It plays while a program streams from it. Ctrl-C ends it.");
            while (emulator.isRunning() && (!board.hasEnded() || emulator.isInUse())) {
                Thread.sleep(POLL_MILLIS);
            }
        }
        err.println("The signal has ended.");
        return 0;
    }

    private void checkUsage(int electrodeCount, int inputs) {
        if (electrodeCount > inputs) {
            throw new ParameterException(spec.commandLine(), "A Cyton has 8 inputs, or 16 with --daisy.");
        }
        if (!(speed >= 0)) {
            throw new ParameterException(spec.commandLine(), "--speed must be 0 or more.");
        }
        CommandSpec unused = Objects.requireNonNull(spec.mixins().get(file == null ? "reading" : "signal"));
        for (OptionSpec option : unused.options()) {
            if (spec.commandLine().getParseResult().hasMatchedOption(option.longestName())) {
                throw new ParameterException(
                        spec.commandLine(),
                        option.longestName() + (file == null ? " needs" : " does not go with") + " a RECORDING.");
            }
        }
    }
}
