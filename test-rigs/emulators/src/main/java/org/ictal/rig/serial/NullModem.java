package org.ictal.rig.serial;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** A serial cable between two programs. As on a wire, what is sent while nobody listens is lost. */
public final class NullModem implements Closeable {
    private static final int BUFFER_BYTES = 4096;
    private static final int WAIT_MILLIS = 20;

    private final PseudoTerminal one;
    private final PseudoTerminal other;
    private final List<Thread> pumps;

    private NullModem(PseudoTerminal one, PseudoTerminal other) {
        this.one = one;
        this.other = other;
        pumps = List.of(pump(one, other), pump(other, one));
    }

    /** Makes a serial port at each path. */
    public static NullModem between(Path oneEnd, Path otherEnd) throws IOException {
        PseudoTerminal one = PseudoTerminal.open(oneEnd);
        try {
            return new NullModem(one, PseudoTerminal.open(otherEnd));
        } catch (IOException | RuntimeException failure) {
            one.close();
            throw failure;
        }
    }

    private static Thread pump(PseudoTerminal from, PseudoTerminal to) {
        Thread thread = new Thread(() -> carry(from, to), "null-modem");
        thread.setDaemon(true);
        thread.start();
        return thread;
    }

    private static void carry(PseudoTerminal from, PseudoTerminal to) {
        byte[] bytes = new byte[BUFFER_BYTES];
        try {
            while (!Thread.interrupted()) {
                from.await(false, WAIT_MILLIS);
                int left = from.read(bytes);
                while (left > 0 && to.isInUse()) {
                    int sent = to.write(bytes, left);
                    left -= sent;
                    System.arraycopy(bytes, sent, bytes, 0, left);
                    Thread.sleep(left > 0 ? 1 : 0);
                }
            }
        } catch (InterruptedException unplugged) {
            // That is how it is told to end.
        }
    }

    /** Unplugs both ends. */
    @Override
    public void close() throws IOException {
        pumps.forEach(Thread::interrupt);
        try (one;
                other) {
            for (Thread pump : pumps) {
                pump.join();
            }
        } catch (InterruptedException stop) {
            Thread.currentThread().interrupt();
        }
    }
}
