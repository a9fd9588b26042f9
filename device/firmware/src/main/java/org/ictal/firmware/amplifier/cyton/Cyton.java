package org.ictal.firmware.amplifier.cyton;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.ictal.core.Require;
import org.ictal.core.signal.SignalFormat;
import org.ictal.firmware.amplifier.Amplifier;
import org.ictal.firmware.amplifier.Counts;
import org.ictal.firmware.amplifier.FrameSink;
import org.ictal.firmware.amplifier.InputSource;
import org.ictal.firmware.amplifier.MonotonicClock;
import org.jspecify.annotations.Nullable;

/**
 * An OpenBCI Cyton. Up to 8 electrodes come at 250 Hz; 9 to 16 need the Daisy and come at 125 Hz. Values
 * are electrode minus reference. A board that loses power or radio contact just falls silent, and
 * streams again only after a new {@link #connect}.
 */
public final class Cyton implements Amplifier {
    static final double PACKET_RATE_HZ = 250;
    private static final int GAIN = 24;
    static final double FULL_SCALE_MICROVOLTS = Counts.REFERENCE_MICROVOLTS / GAIN;

    private record Connection(Line line, Handshake handshake, PacketStream stream) {}

    private final Line.Opener opener;
    private final MonotonicClock clock;
    private final InputSource source;
    private final boolean withDaisy;
    private final SignalFormat format;
    private @Nullable Connection connection;

    /** The labels name the electrodes on channels 1, 2 and so on. Nothing is opened yet. */
    public Cyton(Path port, List<String> labels) {
        this(port, labels, InputSource.ELECTRODES);
    }

    public Cyton(Path port, List<String> labels, InputSource source) {
        this(() -> SerialLine.open(port), MonotonicClock.SYSTEM, labels, source);
    }

    Cyton(Line.Opener opener, MonotonicClock clock, List<String> labels, InputSource source) {
        Require.inRange("the number of electrodes on a Cyton", labels.size(), 1, 2 * Counts.CHANNELS_PER_CHIP);
        this.opener = opener;
        this.clock = clock;
        this.source = source;
        withDaisy = labels.size() > Counts.CHANNELS_PER_CHIP;
        format = new SignalFormat(labels, withDaisy ? PACKET_RATE_HZ / 2 : PACKET_RATE_HZ, FULL_SCALE_MICROVOLTS);
    }

    @Override
    public SignalFormat format() {
        return format;
    }

    @Override
    public void connect() throws IOException {
        close();
        Line line = opener.open();
        Handshake handshake = new Handshake(line, clock);
        try {
            handshake.start(withDaisy, source);
        } catch (IOException failure) {
            line.close();
            throw failure;
        }
        connection = new Connection(line, handshake, new PacketStream(line, clock, format));
    }

    @Override
    public int poll(FrameSink sink) throws IOException {
        if (connection == null) {
            throw new IllegalStateException("connect before polling");
        }
        return connection.stream().poll(sink);
    }

    @Override
    public void close() {
        Connection closing = connection;
        if (closing == null) {
            return;
        }
        connection = null;
        try {
            closing.handshake().stop();
        } catch (IOException unplugged) {
            // The board cannot be reached to stop it; the next handshake will.
        } finally {
            closing.line().close();
        }
    }
}
