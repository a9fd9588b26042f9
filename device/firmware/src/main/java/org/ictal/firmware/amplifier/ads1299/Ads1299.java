package org.ictal.firmware.amplifier.ads1299;

import com.pi4j.context.Context;
import com.pi4j.exception.Pi4JException;
import com.pi4j.library.gpiod.internal.GpioDException;
import java.io.IOException;
import java.util.List;
import org.ictal.core.Require;
import org.ictal.core.signal.SignalFormat;
import org.ictal.firmware.amplifier.Amplifier;
import org.ictal.firmware.amplifier.FrameSink;
import org.ictal.firmware.amplifier.InputSource;
import org.ictal.firmware.amplifier.MonotonicClock;
import org.jspecify.annotations.Nullable;

/**
 * A board of ADS1299 converters on SPI, at 250 Hz against a common reference on SRB1. The chips keep
 * only their latest frame, so whatever falls between two calls of {@link #poll} is lost: call it again
 * at once.
 */
public final class Ads1299 implements Amplifier {
    static final double RATE_HZ = 250;

    private final Context context;
    private final Ads1299Settings settings;
    private final InputSource source;
    private final MonotonicClock clock;
    private final SignalFormat format;
    private @Nullable Board board;

    /**
     * The labels name the electrodes on channels 1, 2 and so on; the other channels are powered down.
     * Nothing is opened yet, and the context stays the caller's to shut down.
     */
    public Ads1299(Context context, Ads1299Settings settings, List<String> labels) {
        this(context, settings, labels, InputSource.ELECTRODES, MonotonicClock.SYSTEM);
    }

    public Ads1299(
            Context context, Ads1299Settings settings, List<String> labels, InputSource source, MonotonicClock clock) {
        Require.inRange("the number of electrodes on this SPI board", labels.size(), 1, settings.channels());
        this.context = context;
        this.settings = settings;
        this.source = source;
        this.clock = clock;
        format = new SignalFormat(labels, RATE_HZ, settings.fullScaleMicrovolts());
    }

    @Override
    public SignalFormat format() {
        return format;
    }

    @Override
    public void connect() throws IOException {
        close();
        board = new Board(context, settings, format, clock);
        try {
            board.start(source);
        } catch (IOException failure) {
            close();
            throw failure;
        } catch (Pi4JException | GpioDException failure) {
            close();
            throw pinsFailed(failure);
        }
    }

    @Override
    public int poll(FrameSink sink) throws IOException {
        if (board == null) {
            throw new IllegalStateException("connect before polling");
        }
        try {
            return board.poll(sink);
        } catch (Pi4JException | GpioDException failure) {
            throw pinsFailed(failure);
        }
    }

    private static IOException pinsFailed(RuntimeException failure) {
        return new IOException(
                "the amplifier's pins stopped working (" + failure.getMessage() + "). Restart the device.", failure);
    }

    @Override
    public void close() {
        Board closing = board;
        board = null;
        if (closing != null) {
            closing.close();
        }
    }
}
