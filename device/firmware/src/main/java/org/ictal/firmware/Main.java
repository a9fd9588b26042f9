package org.ictal.firmware;

import com.fazecast.jSerialComm.SerialPort;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import org.ictal.core.IctalException;
import org.ictal.firmware.config.Configuration;
import org.ictal.firmware.pipeline.ModelSource;
import org.ictal.firmware.pipeline.NamedModel;
import org.ictal.firmware.system.Clock;
import org.ictal.firmware.system.Disk;
import org.ictal.firmware.system.Folders;
import org.ictal.firmware.system.Threads;
import org.tinylog.Logger;

/** The firmware's entry point. Exit 0 is a clean stop, 1 a failure, 2 wrong usage. */
public final class Main {
    private static final int FAILED = 1;
    private static final int WRONG_USAGE = 2;

    private static volatile int exitCode;

    private Main() {}

    public static void main(String[] words) throws InterruptedException {
        Thread.setDefaultUncaughtExceptionHandler(Main::crash);
        try {
            run(List.of(words));
        } catch (Arguments.UsageException wrong) {
            System.err.println("ictal: " + wrong.getMessage() + "\nSee 'ictal device --help'.");
            exitCode = WRONG_USAGE;
        } catch (IctalException | IOException | InvalidPathException failure) {
            System.err.println("ictal: " + Folders.reason(failure));
            exitCode = FAILED;
        }
        System.exit(exitCode);
    }

    private static void run(List<String> words) throws IOException, InterruptedException {
        if (words.contains("--help") || words.contains("-h")) {
            System.out.print(Arguments.HELP);
            return;
        }
        if (words.contains("--version") || words.contains("-V")) {
            System.out.println("ictal " + Main.class.getPackage().getImplementationVersion());
            return;
        }
        if (words.contains(Arguments.BENCHMARK)) {
            exitCode = Headroom.measure(Arguments.benchmarkModel(words), System.out) ? 0 : FAILED;
            return;
        }
        Arguments arguments = new Arguments(words);
        Configuration configuration = arguments
                .get(Arguments.CONFIG)
                .map(file -> Configuration.read(Path.of(file)))
                .orElseGet(() -> Configuration.parse(""));
        Wiring wiring = new Wiring(arguments, configuration);
        DataLock lock = DataLock.take(arguments.dataFolder());
        try (lock) {
            Device device = assemble(arguments, configuration, wiring);
            device.start();
            stopOnSignal(device, wiring.isSerial());
            try {
                device.awaitEnd();
            } finally {
                device.stop();
            }
        }
    }

    private static Device assemble(Arguments arguments, Configuration configuration, Wiring wiring) throws IOException {
        Path data = arguments.dataFolder();
        ModelSource configured = new NamedModel(arguments.get(Arguments.MODEL).orElse(configuration.model()));
        // Only the configured model may name the electrodes: flashing cannot change how they are wired.
        Device.Ports ports = wiring.connect(configured);
        Updates updates =
                new Updates(data, Disk.REAL, configured, ports.amplifier().format(), wiring.link(), Clock.SYSTEM);
        Threads threads = new Threads();
        Device device =
                new Device(configuration, data, ports, updates.models(), updates.observer(), Clock.SYSTEM, threads);
        updates.attach(device, threads);
        return device;
    }

    private static void stopOnSignal(Device device, boolean serial) {
        Thread hook = new Thread(() -> {
            device.stop();
            Runtime.getRuntime().halt(exitCode); // Being asked to stop is a success, not Java's 143.
        });
        try {
            if (serial) {
                // jSerialComm's own hook would close the port before the board had been told to stop.
                SerialPort.addShutdownHook(hook);
                return;
            }
        } catch (LinkageError noNativeLibrary) {
            // The amplifier's driver meets the same error, and reports it as a fault.
        }
        Runtime.getRuntime().addShutdownHook(hook);
    }

    /** A firmware with a dead thread might look well. It dies whole instead, and is restarted. */
    private static void crash(Thread thread, Throwable defect) {
        try {
            Logger.error(defect, "The {} thread died.", thread.getName());
        } finally {
            Runtime.getRuntime().halt(FAILED);
        }
    }
}
