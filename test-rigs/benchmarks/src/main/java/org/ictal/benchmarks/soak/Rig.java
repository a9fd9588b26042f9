package org.ictal.benchmarks.soak;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.ictal.firmware.system.Folders;
import org.ictal.rig.cyton.CytonBoard;
import org.ictal.rig.cyton.CytonEmulator;

/** The firmware's own JVM on an emulated Cyton, in a scratch folder. Reads Linux's /proc. */
final class Rig implements Closeable {
    private static final Pattern HEAP_USED = Pattern.compile("generation +total \\d+K, used (\\d+)K");
    private static final long POLL_MILLIS = 20;
    private static final double KIB_PER_MIB = 1024;

    final CytonBoard board;
    final CytonEmulator emulator;

    private final Path folder;
    private final Process firmware;
    private final Path proc;

    Rig(String configuration) throws IOException {
        folder = Files.createTempDirectory("ictal-benchmark");
        board = CytonBoard.cyton(new Night()).withoutResetDelay();
        emulator = CytonEmulator.start(board, folder.resolve("port"), CytonEmulator.UNPACED);
        Path file = Files.writeString(
                folder.resolve("ictal.conf"), "amplifier.serial = " + emulator.port() + "\n" + configuration);
        String launcher =
                Objects.requireNonNull(System.getenv("ICTAL_LAUNCHER"), "start this through test-rigs/benchmark");
        firmware = new ProcessBuilder(launcher, "device", "--config", file.toString(), "--data", data().toString())
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .redirectError(folder.resolve("log").toFile())
                .start();
        proc = Path.of("/proc", String.valueOf(firmware.pid()));
    }

    Path data() {
        return folder.resolve("data");
    }

    void await(BooleanSupplier condition) throws IOException, InterruptedException {
        while (!condition.getAsBoolean()) {
            if (!firmware.isAlive()) {
                throw new IOException("the firmware died:\n" + Files.readString(folder.resolve("log")));
            }
            Thread.sleep(POLL_MILLIS);
        }
    }

    void playUntil(double signalSeconds) throws IOException, InterruptedException {
        await(() -> board.signalSeconds() >= signalSeconds);
    }

    /** What is left after a full collection. Needs HotSpot. */
    double liveHeapMib() throws IOException {
        jcmd("GC.run");
        Matcher used = HEAP_USED.matcher(jcmd("GC.heap_info"));
        // The young generation comes first, and holds only what was allocated since the collection.
        return used.results()
                        .mapToLong(match -> Long.parseLong(match.group(1)))
                        .reduce((young, old) -> old)
                        .orElseThrow()
                / KIB_PER_MIB;
    }

    double residentMib() throws IOException {
        return status("VmRSS") / KIB_PER_MIB;
    }

    int threads() throws IOException {
        return entries("task").size();
    }

    int descriptors() throws IOException {
        return entries("fd").size();
    }

    double cpuSeconds() {
        return firmware.info().totalCpuDuration().orElseThrow().toMillis() / 1000.0;
    }

    /** SIGTERM, as systemd sends it. */
    void stop() {
        firmware.destroy();
        firmware.onExit().join();
    }

    @Override
    public void close() throws IOException {
        firmware.destroyForcibly().onExit().join();
        emulator.close();
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(file);
            }
        }
    }

    private List<Path> entries(String name) throws IOException {
        return Folders.list(proc.resolve(name), "\\d+");
    }

    private long status(String name) throws IOException {
        return Files.readAllLines(proc.resolve("status")).stream()
                .filter(line -> line.startsWith(name + ":"))
                .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")))
                .sum();
    }

    private String jcmd(String command) throws IOException {
        Path jcmd = Path.of(System.getProperty("java.home"), "bin", "jcmd");
        try (InputStream out = new ProcessBuilder(jcmd.toString(), String.valueOf(firmware.pid()), command)
                .start()
                .getInputStream()) {
            return new String(out.readAllBytes(), StandardCharsets.UTF_8);
        }
    }
}
