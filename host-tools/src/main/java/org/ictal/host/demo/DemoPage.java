package org.ictal.host.demo;

import java.io.Closeable;
import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.util.function.DoubleSupplier;
import org.ictal.core.alarm.Sensitivity;
import org.ictal.core.model.Model;
import org.ictal.firmware.system.Clock;
import org.ictal.host.monitor.Feed;
import org.ictal.host.monitor.MonitorServer;
import org.ictal.host.monitor.RecordingSource;
import org.ictal.host.monitor.Source;

/** The live view of the demo's signal. It runs its own copy of the engine, in step with the emulated amplifier. */
final class DemoPage implements Closeable {
    /** Long enough for an open page to hear that the demo has ended. */
    private static final Duration LINGER = Duration.ofSeconds(1);

    private final Feed feed = new Feed("Demo: a synthetic signal, analysed beside the firmware", Clock.SYSTEM::seconds);
    private final MonitorServer server;
    private final Thread player;

    DemoPage(Model model, DoubleSupplier signalSeconds) throws IOException {
        Source source = new RecordingSource(Demo.signal(), signalSeconds, model, Sensitivity.NORMAL, feed);
        server = new MonitorServer(feed, 0);
        player = new Thread(() -> play(source), "demo-page");
        player.setDaemon(true);
        player.start();
    }

    private void play(Source source) {
        try (source) {
            source.run();
        } catch (IOException failure) {
            feed.end(String.valueOf(failure.getMessage()));
        }
    }

    URI address() {
        return server.address();
    }

    @Override
    public void close() {
        player.interrupt();
        feed.end("The demo has ended.");
        try {
            Thread.sleep(LINGER.toMillis());
        } catch (InterruptedException hurry) {
            Thread.currentThread().interrupt();
        }
        server.close();
    }
}
