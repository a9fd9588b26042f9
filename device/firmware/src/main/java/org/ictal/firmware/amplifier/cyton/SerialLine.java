package org.ictal.firmware.amplifier.cyton;

import com.fazecast.jSerialComm.SerialPort;
import com.fazecast.jSerialComm.SerialPortInvalidPortException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.ictal.firmware.amplifier.MonotonicClock;

/** A {@link Line} on jSerialComm. */
final class SerialLine implements Line {
    private static final int BAUD = 115_200;
    private static final int DATA_BITS = 8;
    private static final int EAGAIN = 11;
    private static final int EACCES = 13;
    private static final int EBUSY = 16;

    private static final Set<SerialLine> OPEN = ConcurrentHashMap.newKeySet();
    private static final AtomicBoolean HOOKED = new AtomicBoolean();

    private final SerialPort port;
    private final Path path;

    private SerialLine(SerialPort port, Path path) {
        this.port = port;
        this.path = path;
    }

    static SerialLine open(Path path) throws IOException {
        SerialPort port = find(path);
        port.setComPortParameters(BAUD, DATA_BITS, SerialPort.ONE_STOP_BIT, SerialPort.NO_PARITY);
        // The fully blocking mode times itself by the wall clock; this one leaves timing to the kernel.
        port.setComPortTimeouts(SerialPort.TIMEOUT_READ_SEMI_BLOCKING, READ_TIMEOUT_MS, 0);
        if (!port.openPort(0)) {
            throw new IOException(whyNotOpened(path, port.getLastErrorCode()));
        }
        if (!HOOKED.getAndSet(true)) {
            SerialPort.addShutdownHook(new Thread(SerialLine::stopBoards, "cyton-stop"));
        }
        SerialLine line = new SerialLine(port, path);
        OPEN.add(line);
        return line;
    }

    /** A port object follows its link only once, and a replugged dongle may have another number. */
    private static SerialPort find(Path path) throws IOException {
        // Given a missing path, the library would try the same file name in /dev.
        if (!Files.exists(path)) {
            throw new IOException(missing(path));
        }
        try {
            return SerialPort.getCommPort(path.toRealPath().toString());
        } catch (SerialPortInvalidPortException vanished) {
            throw new IOException(missing(path), vanished);
        } catch (LinkageError noLibrary) {
            throw new IOException(
                    "the serial port library did not load. Install the ictal-device package, or make the"
                            + " temporary folder writable and executable.",
                    noLibrary);
        }
    }

    private static String missing(Path path) {
        return "there is no serial port " + path + ". Plug in the amplifier's USB dongle, or correct the path.";
    }

    private static String whyNotOpened(Path path, int errorNumber) {
        return switch (errorNumber) {
            case EACCES -> "no permission to use " + path + ". Add this user to the port's group, usually dialout.";
            case EAGAIN, EBUSY -> "another program is using " + path + ". Stop that program.";
            default ->
                path + " does not open as a serial port (error " + errorNumber
                        + "). Check the path and replug the amplifier's USB dongle.";
        };
    }

    /** At exit the library closes its ports while other hooks still run, which would leave a board streaming. */
    private static void stopBoards() {
        for (SerialLine line : OPEN) {
            if (line.write(Handshake.STOP)) {
                MonotonicClock.SYSTEM.sleep(TimeUnit.MILLISECONDS.toNanos(READ_TIMEOUT_MS));
            }
        }
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
        int count = port.readBytes(buffer, length, offset);
        if (count < 0) {
            throw unplugged();
        }
        return count;
    }

    @Override
    public void send(char command) throws IOException {
        if (!write(command)) {
            throw unplugged();
        }
    }

    private boolean write(char command) {
        return port.writeBytes(new byte[] {(byte) command}, 1) == 1;
    }

    private IOException unplugged() {
        return new IOException("the amplifier's USB dongle at " + path + " was unplugged. Plug it in again.");
    }

    @Override
    public void close() {
        OPEN.remove(this);
        port.closePort();
    }
}
