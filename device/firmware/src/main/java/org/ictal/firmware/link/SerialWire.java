package org.ictal.firmware.link;

import com.fazecast.jSerialComm.SerialPort;
import java.io.IOException;
import java.nio.file.Path;
import org.ictal.firmware.system.SerialPorts;

/** A {@link Wire} on a serial port. A write waits for as long as the other end takes nothing. */
public final class SerialWire implements Wire {
    /** It matters only on a UART. A USB gadget runs at the bus's speed whatever is set. */
    public static final int DEFAULT_BAUD = 115_200;

    private static final int READ_TIMEOUT_MS = 500;

    private final SerialPort port;
    private final Path path;

    public SerialWire(Path path, int baud) throws IOException {
        this.path = path;
        port = SerialPorts.open(path, baud, READ_TIMEOUT_MS, "the cable between the wearable and its host");
    }

    @Override
    public int read(byte[] buffer) throws IOException {
        int count = port.readBytes(buffer, buffer.length);
        if (count < 0) {
            throw unplugged();
        }
        return count;
    }

    @Override
    public void write(byte[] bytes) throws IOException {
        for (int sent = 0; sent < bytes.length; ) {
            int count = port.writeBytes(bytes, bytes.length - sent, sent);
            if (count <= 0) {
                throw unplugged();
            }
            sent += count;
        }
    }

    @Override
    public void close() {
        port.closePort();
    }

    private IOException unplugged() {
        return new IOException("the link at " + path + " was unplugged. Plug it in again.");
    }
}
