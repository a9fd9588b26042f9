package org.ictal.host.monitor;

import java.io.IOException;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import org.ictal.core.alarm.Sensitivity;
import org.ictal.core.model.Model;
import org.ictal.firmware.amplifier.Amplifier;
import org.jspecify.annotations.Nullable;

/** An amplifier on this computer. It is connected again for ever, and the detector then starts afresh. */
public final class AmplifierSource implements Source {
    private static final double RETRY_SECONDS = 1;
    private static final double SILENT_SECONDS = 3;

    private final Amplifier amplifier;
    private final Feed feed;
    private final DoubleSupplier clockSeconds;
    private final Consumer<String> log;
    private final Supplier<LocalAnalysis> freshAnalysis;
    private @Nullable LocalAnalysis analysis;
    private double heardAtSeconds;
    private String logged = "";
    private volatile boolean closed;

    /** Throws IctalException if the amplifier's channels do not suit the model. */
    public AmplifierSource(
            Amplifier amplifier,
            Model model,
            Sensitivity sensitivity,
            Feed feed,
            DoubleSupplier clockSeconds,
            Consumer<String> log) {
        this.amplifier = amplifier;
        this.feed = feed;
        this.clockSeconds = clockSeconds;
        this.log = log;
        freshAnalysis = () -> new LocalAnalysis(model, sensitivity, amplifier.format(), feed);
        LocalAnalysis unused = freshAnalysis.get();
    }

    @Override
    public synchronized double step() throws IOException {
        if (closed) {
            return RETRY_SECONDS;
        }
        try {
            if (analysis == null) {
                amplifier.connect();
                analysis = freshAnalysis.get();
                heardAtSeconds = clockSeconds.getAsDouble();
            }
            if (amplifier.poll(analysis) > 0) {
                heardAtSeconds = clockSeconds.getAsDouble();
                logged = "";
            } else if (clockSeconds.getAsDouble() - heardAtSeconds > SILENT_SECONDS) {
                throw new IOException("The amplifier has gone silent. Check its power and its link.");
            }
            return 0;
        } catch (IOException broken) {
            String cause = String.valueOf(broken.getMessage());
            feed.trouble(cause);
            if (!cause.equals(logged)) {
                log.accept(cause);
                logged = cause;
            }
            analysis = null;
            amplifier.close();
            return RETRY_SECONDS;
        }
    }

    /** From any thread. It waits for the step under way, and no later one connects again. */
    @Override
    public void close() throws IOException {
        closed = true;
        synchronized (this) {
            amplifier.close();
        }
    }
}
