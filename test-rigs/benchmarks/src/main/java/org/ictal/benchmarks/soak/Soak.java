package org.ictal.benchmarks.soak;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import org.ictal.firmware.journal.History;
import org.ictal.rig.cyton.CytonBoard;
import org.ictal.rig.cyton.CytonEmulator;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/**
 * Days of signal through the serial driver as fast as the firmware takes them, with a webhook, clips and
 * the continuous recording. Every two hours bring a seizure and every six a fault. Only the signal is
 * accelerated: what the firmware does by the clock, such as checkpoints, keeps its usual pace.
 */
@Command(
        name = "soak",
        description = "Days of synthetic wear, accelerated. Fails unless heap, threads and files stay flat.")
public final class Soak implements Callable<Integer> {
    private static final int HOUR_SECONDS = 3600;
    private static final int DAY_SECONDS = 24 * HOUR_SECONDS;
    private static final int ROUND_SECONDS = 6 * HOUR_SECONDS;
    private static final int UNPLUG_AT_SECONDS = 3 * HOUR_SECONDS;
    private static final int ELECTRODES_OFF_SECONDS = 300;
    private static final double HEAP_SLACK_MIB = 0.25;
    /** A file or a connection may be in use, or the compiler busy, at the moment of counting. */
    private static final int COUNT_SLACK = 3;

    private static final String CONFIGURATION =
            "clips.quota_mib = 32\nrecording.quota_mib = 32\nwebhook.url = http://127.0.0.1:";

    private record Sample(double heapMib, int threads, int descriptors) {}

    @Option(names = "--days", description = "Days of signal, at least 2. Default: ${DEFAULT-VALUE}.")
    private int days = 7;

    private final AtomicInteger alarmsHeard = new AtomicInteger();

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (days < 2) {
            System.err.println("--days must be at least 2, since later days are compared with the first.");
            return 2;
        }
        HttpServer carer = startCarer();
        try (Rig rig = new Rig(CONFIGURATION + carer.getAddress().getPort())) {
            plan(rig);
            System.out.println("Day  Live heap MiB  Resident MiB  Threads  Descriptors  Processor s");
            List<Sample> samples = new ArrayList<>();
            for (int day = 0; day < days; day++) {
                wear(rig, day);
                Sample sample = new Sample(rig.liveHeapMib(), rig.threads(), rig.descriptors());
                samples.add(sample);
                System.out.printf(
                        Locale.ROOT,
                        "%3d  %13.2f  %12.1f  %7d  %11d  %11.0f%n",
                        day + 1,
                        sample.heapMib(),
                        rig.residentMib(),
                        sample.threads(),
                        sample.descriptors(),
                        rig.cpuSeconds());
            }
            int seizures = days * DAY_SECONDS / Night.LOOP_SECONDS;
            rig.stop();
            return judge(samples, History.read(rig.data()), seizures) ? 0 : 1;
        } finally {
            carer.stop(0);
        }
    }

    /** The faults are tied to the signal, at odd hours, so that none falls on a seizure. */
    private void plan(Rig rig) {
        rig.board.at(days * DAY_SECONDS, () -> rig.emulator.speed(CytonEmulator.REAL_TIME));
        for (int round = 0; round < days * DAY_SECONDS; round += ROUND_SECONDS) {
            rig.board.at(round + HOUR_SECONDS, () -> takeOff(rig.board, true));
            rig.board.at(round + HOUR_SECONDS + ELECTRODES_OFF_SECONDS, () -> takeOff(rig.board, false));
            rig.board.at(round + UNPLUG_AT_SECONDS, () -> rig.emulator.speed(CytonEmulator.REAL_TIME));
        }
    }

    private static void wear(Rig rig, int day) throws IOException, InterruptedException {
        for (int round = day * DAY_SECONDS; round < (day + 1) * DAY_SECONDS; round += ROUND_SECONDS) {
            rig.playUntil(round + UNPLUG_AT_SECONDS + 1);
            rig.emulator.unplug();
            rig.emulator.replug();
            rig.emulator.speed(CytonEmulator.UNPACED);
            rig.playUntil(round + ROUND_SECONDS);
        }
    }

    private static void takeOff(CytonBoard board, boolean isOff) {
        for (int channel = 0; channel < board.defects().channels(); channel++) {
            board.defects().electrodeOff(channel, isOff);
        }
    }

    private boolean judge(List<Sample> samples, History history, int seizures) {
        Sample first = samples.get(0);
        boolean flat = samples.stream()
                .allMatch(sample -> sample.heapMib() <= first.heapMib() + HEAP_SLACK_MIB
                        && sample.threads() <= first.threads() + COUNT_SLACK
                        && sample.descriptors() <= first.descriptors() + COUNT_SLACK);
        long clips = history.episodes().stream()
                .filter(episode -> episode.clip().isPresent())
                .count();
        System.out.printf(
                Locale.ROOT,
                "%d synthetic seizures: %d alarms journalled, %d heard by the carer, %d clips kept. %.1f h monitored.%n",
                seizures,
                history.episodes().size(),
                alarmsHeard.get(),
                clips,
                history.monitoredSeconds() / HOUR_SECONDS);
        System.out.println("Faults: "
                + history.faults().stream()
                        .collect(Collectors.groupingBy(History.FaultSpan::fault, TreeMap::new, Collectors.counting())));
        boolean passed = flat && history.episodes().size() == seizures && alarmsHeard.get() == seizures;
        System.out.println(passed ? "PASS" : "FAIL: something grew, or the alarms do not match the seizures.");
        return passed;
    }

    private HttpServer startCarer() throws IOException {
        HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", exchange -> {
            exchange.getRequestBody().readAllBytes();
            if ("alarm".equals(exchange.getRequestHeaders().getFirst("X-Tags"))) {
                alarmsHeard.incrementAndGet();
            }
            exchange.sendResponseHeaders(HttpURLConnection.HTTP_OK, -1);
            exchange.close();
        });
        server.start();
        return server;
    }
}
