package org.ictal.firmware.system;

import com.fazecast.jSerialComm.SerialPort;
import com.fazecast.jSerialComm.SerialPortInvalidPortException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Opens serial ports, with a cause and a remedy for each way in which that fails. */
public final class SerialPorts {
    private static final int DATA_BITS = 8;
    private static final int EAGAIN = 11;
    private static final int EACCES = 13;
    private static final int EBUSY = 16;

    private SerialPorts() {}

    /** 8N1, with reads that return at the first byte. {@code what} is the thing to plug in, for messages. */
    public static SerialPort open(Path path, int baud, int readTimeoutMs, String what) throws IOException {
        SerialPort port = find(path, what);
        port.setComPortParameters(baud, DATA_BITS, SerialPort.ONE_STOP_BIT, SerialPort.NO_PARITY);
        // The fully blocking mode times itself by the wall clock; this one leaves timing to the kernel.
        port.setComPortTimeouts(SerialPort.TIMEOUT_READ_SEMI_BLOCKING, readTimeoutMs, 0);
        if (!port.openPort(0)) {
            throw new IOException(whyNotOpened(path, port.getLastErrorCode(), what));
        }
        return port;
    }

    /** A port object follows its link only once, and a replugged device may have another number. */
    private static SerialPort find(Path path, String what) throws IOException {
        // Given a missing path, the library would try the same file name in /dev.
        if (!Files.exists(path)) {
            throw new IOException(missing(path, what));
        }
        try {
            return SerialPort.getCommPort(path.toRealPath().toString());
        } catch (SerialPortInvalidPortException vanished) {
            throw new IOException(missing(path, what), vanished);
        } catch (LinkageError noLibrary) {
            throw new IOException(
                    "the serial port library did not load. Install the ictal-device package, or make the"
                            + " temporary folder writable and executable.",
                    noLibrary);
        }
    }

    private static String missing(Path path, String what) {
        return "there is no serial port " + path + ". Plug in " + what + ", or correct the path.";
    }

    private static String whyNotOpened(Path path, int errorNumber, String what) {
        return switch (errorNumber) {
            case EACCES -> "no permission to use " + path + ". Add this user to the port's group, usually dialout.";
            case EAGAIN, EBUSY -> "another program is using " + path + ". Stop that program.";
            default ->
                path + " does not open as a serial port (error " + errorNumber + "). Check the path and replug " + what
                        + ".";
        };
    }
}
