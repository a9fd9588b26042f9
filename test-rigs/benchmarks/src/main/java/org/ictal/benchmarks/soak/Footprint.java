package org.ictal.benchmarks.soak;

import java.io.IOException;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import org.ictal.rig.cyton.CytonEmulator;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** What the firmware costs while all is well. */
@Command(name = "footprint", description = "The firmware's memory, processor time and wake-ups, at real time.")
public final class Footprint implements Callable<Integer> {
    /** Played fast, so that the compiler has finished and the heap has been used, as after an hour's wear. */
    private static final double WARM_UP_SIGNAL_SECONDS = 3600;
    /** Long enough for the driver to see that the stream is back at real time. */
    private static final double SETTLING_SECONDS = 60;

    @Option(names = "--seconds", description = "How long to measure. Default: ${DEFAULT-VALUE}.")
    private int seconds = 60;

    @Override
    public Integer call() throws IOException, InterruptedException {
        try (Rig rig = new Rig(CytonEmulator.UNPACED, "")) {
            rig.playUntil(WARM_UP_SIGNAL_SECONDS);
            rig.emulator.speed(CytonEmulator.REAL_TIME);
            rig.playUntil(rig.board.signalSeconds() + SETTLING_SECONDS);

            double cpuBefore = rig.cpuSeconds();
            Map<String, Long> wakeUpsBefore = rig.wakeUps();
            rig.playUntil(rig.board.signalSeconds() + seconds);
            Map<String, Long> wakeUps = rig.wakeUps();
            wakeUps.replaceAll((thread, count) -> count - wakeUpsBefore.getOrDefault(thread, 0L));
            wakeUps.values().removeIf(count -> count == 0);

            print("Processor, % of one core", 100 * (rig.cpuSeconds() - cpuBefore) / seconds);
            print("Resident, MiB", rig.residentMib());
            print("Live heap, MiB", rig.liveHeapMib());
            print(
                    "Wake-ups a second",
                    (double) wakeUps.values().stream()
                                    .mapToLong(Long::longValue)
                                    .sum()
                            / seconds);
            wakeUps.forEach((thread, count) -> print("  " + thread, (double) count / seconds));
        }
        return 0;
    }

    private static void print(String name, double value) {
        System.out.printf(Locale.ROOT, "%-26s %7.2f%n", name, value);
    }
}
