package org.ictal.benchmarks;

import com.pi4j.context.Context;
import com.pi4j.io.spi.Spi;
import com.pi4j.plugin.linuxfs.provider.spi.LinuxFsSpi;
import com.pi4j.plugin.linuxfs.provider.spi.LinuxFsSpiProvider;
import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.reflect.Field;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.ictal.firmware.amplifier.Amplifier;
import org.ictal.firmware.amplifier.FrameSink;
import org.ictal.firmware.amplifier.InputSource;
import org.ictal.firmware.amplifier.MonotonicClock;
import org.ictal.firmware.amplifier.ads1299.Ads1299;
import org.ictal.firmware.amplifier.ads1299.Ads1299Settings;
import org.ictal.firmware.amplifier.cyton.Cyton;
import org.ictal.rig.analog.Inputs;
import org.ictal.rig.cyton.CytonBoard;
import org.ictal.rig.cyton.CytonEmulator;
import org.ictal.rig.pi.EmulatedPi;
import org.ictal.rig.pi.Hat;
import org.ictal.rig.signal.SyntheticEeg;
import picocli.CommandLine.Command;

/** What the libraries under the drivers put on the heap. Tests hold the drivers' own share at zero. */
@Command(name = "drivers", description = "Bytes that jSerialComm and Pi4J allocate for each frame.")
final class DriverAllocation implements Callable<Integer> {
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    private static final int REPEATS = 50_000;
    private static final int RDATA_BYTES = 28;

    private static final FrameSink DISCARD = new FrameSink() {
        @Override
        public void frame(float[] microvolts, long leadOff) {}

        @Override
        public void lost(float[] microvolts) {}
    };

    /** Some work, which returns how many frames or transfers it covered. */
    private interface Step {
        int run() throws IOException;
    }

    /** The emulated Pi's own time. */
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

    @Override
    public Integer call() throws IOException, ReflectiveOperationException {
        // linuxfs logs each transfer that fails, which is not part of its usual cost.
        System.setProperty("tinylog.level", "off");
        print("jSerialComm on a pseudo-terminal, per Cyton frame", cyton());
        print("Pi4J events on emulated pins, per pieeg8 frame", pieeg("pieeg8", Hat.PIEEG_8));
        print("Pi4J events on emulated pins, per pieeg16 frame", pieeg("pieeg16", Hat.PIEEG_16));
        print("Pi4J linuxfs and JNA, per SPI transfer (one a chip and frame)", linuxFsTransfer());
        return 0;
    }

    private static void print(String what, double bytes) {
        System.out.printf(Locale.ROOT, "%8.1f bytes  %s%n", bytes, what);
    }

    private static double cyton() throws IOException {
        Path folder = Files.createTempDirectory("ictal-benchmark");
        CytonBoard board = CytonBoard.cyton(sawtooth()).withoutResetDelay();
        try (CytonEmulator emulator = CytonEmulator.start(board, folder.resolve("cyton"), CytonEmulator.UNPACED)) {
            return bytesPerFrame(new Cyton(emulator.port(), SyntheticEeg.WEARABLE_8));
        } finally {
            Files.delete(folder);
        }
    }

    private static double pieeg(String preset, Hat hat) throws IOException {
        Ads1299Settings settings = Ads1299Settings.preset(preset);
        List<String> labels = SyntheticEeg.WEARABLE_16.subList(0, settings.channels());
        try (EmulatedPi pi = EmulatedPi.onOwnClock(hat, sawtooth())) {
            Context context = pi.newContext();
            try {
                return bytesPerFrame(new Ads1299(context, settings, labels, InputSource.ELECTRODES, new PiClock(pi)));
            } finally {
                context.shutdown();
            }
        }
    }

    /** The real provider with no device: the kernel refuses each call after Pi4J has done its part. */
    private static double linuxFsTransfer() throws IOException, ReflectiveOperationException {
        try (EmulatedPi pi = EmulatedPi.bare()) {
            Context context = pi.newContext();
            Spi spi = new LinuxFsSpi(
                    LinuxFsSpiProvider.newInstance(),
                    Spi.newConfigBuilder(context).channel(0).build());
            context.shutdown();
            Field descriptor = LinuxFsSpi.class.getDeclaredField("fd");
            descriptor.setAccessible(true);
            descriptor.setInt(spi, -1);
            byte[] bytes = new byte[RDATA_BYTES];
            return bytesEach(() -> {
                spi.transfer(bytes, 0, bytes, 0, bytes.length);
                return 1;
            });
        }
    }

    private static double bytesPerFrame(Amplifier amplifier) throws IOException {
        try (amplifier) {
            amplifier.connect();
            return bytesEach(() -> amplifier.poll(DISCARD));
        }
    }

    private static double bytesEach(Step step) throws IOException {
        repeat(step);
        long beforeBytes = THREADS.getCurrentThreadAllocatedBytes();
        int done = repeat(step);
        return (double) (THREADS.getCurrentThreadAllocatedBytes() - beforeBytes) / done;
    }

    private static int repeat(Step step) throws IOException {
        int done = 0;
        while (done < REPEATS) {
            done += step.run();
        }
        return done;
    }

    /** A signal that never ends and allocates nothing. */
    private static Inputs sawtooth() {
        byte[] phase = new byte[1];
        return (rateHz, microvolts) -> {
            microvolts[0] = phase[0]++;
            microvolts[microvolts.length - 1] = phase[0];
            return true;
        };
    }
}
