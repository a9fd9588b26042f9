package org.ictal.host.link;

import java.io.IOException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.ictal.firmware.link.Wire;

/**
 * Writes on a thread of its own. On Linux a serial write has no timeout, so a wearable that stops reading
 * would hang the command instead of letting it give up.
 */
final class HostWire implements Wire {
    private final Wire wire;
    private final ExecutorService writer = Executors.newSingleThreadExecutor(task -> {
        Thread thread = new Thread(task, "link-writer");
        thread.setDaemon(true);
        return thread;
    });

    HostWire(Wire wire) {
        this.wire = wire;
    }

    @Override
    public int read(byte[] buffer) throws IOException {
        return wire.read(buffer);
    }

    @Override
    public void write(byte[] bytes) {
        writer.execute(() -> {
            try {
                wire.write(bytes);
            } catch (IOException unplugged) {
                // To the protocol this is a lost frame, and the next read reports the cable.
            }
        });
    }

    @Override
    public void close() {
        writer.shutdownNow();
        wire.close();
    }
}
