package org.ictal.host.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.concurrent.Callable;
import org.ictal.host.bench.EmulatedBench;
import org.ictal.host.rig.Scratch;
import org.ictal.rig.cyton.CytonBoard;
import org.ictal.rig.cyton.CytonEmulator;
import org.ictal.rig.scpi.ScpiServer;
import org.ictal.rig.scpi.SignalGenerator;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "bench",
        description = {
            "Emulate a SCPI generator, its switch and a Cyton wired to them, in real time, until Ctrl-C.",
            "Prints the 'ictal bench' command that tests them."
        })
final class RigBenchCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Option(names = "--daisy", description = "Sixteen channels at 125 Hz.")
    private boolean daisy;

    @Option(names = "--serial-generator", description = "Put the generator on a serial port, not loopback TCP.")
    private boolean serial;

    @Mixin
    private DefectOptions defects;

    @Override
    public Integer call() throws IOException, InterruptedException {
        SignalGenerator generator = new SignalGenerator(EmulatedBench.ATTENUATION);
        CytonBoard board = daisy ? CytonBoard.withDaisy(generator.inputs()) : CytonBoard.cyton(generator.inputs());
        defects.defects().forEach(defect -> defect.applyTo(board));
        try (Scratch scratch = Scratch.create()) {
            ScpiServer server = scratch.own(
                    serial
                            ? ScpiServer.onTerminal(generator, scratch.resolve("generator"))
                            : ScpiServer.onLoopback(generator));
            CytonEmulator emulator =
                    scratch.own(CytonEmulator.start(board, scratch.resolve("cyton"), CytonEmulator.REAL_TIME));
            PrintWriter out = spec.commandLine().getOut();
            out.println("ictal bench --serial " + emulator.port() + (daisy ? " --daisy" : "") + " --generator "
                    + server.address() + " --switch " + server.address() + " --attenuator "
                    + EmulatedBench.ATTENUATION);
            out.flush();
            spec.commandLine().getErr().println("The emulated bench is ready. Ctrl-C ends it.");
            while (emulator.isRunning()) {
                Thread.sleep(1000);
            }
        }
        return 0;
    }
}
