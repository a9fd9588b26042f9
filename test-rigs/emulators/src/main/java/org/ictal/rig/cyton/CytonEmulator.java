package org.ictal.rig.cyton;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import org.ictal.core.IctalException;
import org.ictal.rig.serial.PseudoTerminal;
import org.jspecify.annotations.Nullable;

/**
 * Runs a board behind a pseudo-terminal. The speed applies while packets reach a program that has the
 * port open; otherwise time passes as it really does, so that an outage costs as much signal as it
 * lasts. A slow reader holds the board back and loses nothing.
 */
public final class CytonEmulator implements Closeable {
    public static final double REAL_TIME = 1;
    /** As fast as the reader takes it. */
    public static final double UNPACED = Double.POSITIVE_INFINITY;

    private static final int MOST_TICKS_AT_ONCE = 50;
    private static final int WAIT_MILLIS = 4;
    private static final double NANOS_PER_SECOND = 1e9;

    private final CytonBoard board;
    private final Path port;
    private final Thread thread = new Thread(this::serve, "cyton-emulator");
    private final byte[] incoming = new byte[256];
    private final byte[] outgoing = new byte[2 * MOST_TICKS_AT_ONCE * Sampler.PACKET_BYTES];
    private volatile PseudoTerminal terminal;
    private volatile double speed;
    private volatile boolean closed;
    private volatile @Nullable RuntimeException failure;
    private int unsent;
    private double ticksDue;

    private CytonEmulator(CytonBoard board, Path port, double speed) throws IOException {
        this.board = board;
        this.port = port;
        this.speed = checked(speed);
        terminal = PseudoTerminal.open(port);
    }

    /**
     * Plugs a board in.
     *
     * @param port where to put the symbolic link that programs open
     * @param speed a multiple of real time
     */
    public static CytonEmulator start(CytonBoard board, Path port, double speed) throws IOException {
        CytonEmulator emulator = new CytonEmulator(board, port, speed);
        emulator.thread.setDaemon(true);
        emulator.thread.start();
        return emulator;
    }

    private static double checked(double speed) {
        if (!(speed > 0)) {
            throw new IctalException("the speed must be above zero; 1 is real time.");
        }
        return speed;
    }

    public Path port() {
        return port;
    }

    public CytonBoard board() {
        return board;
    }

    public void speed(double multiple) {
        speed = checked(multiple);
    }

    /** Pulls the dongle out. The board has its own battery and carries on. */
    public void unplug() {
        try {
            terminal.close();
        } catch (IOException problem) {
            throw new UncheckedIOException(problem);
        }
    }

    /** Plugs the dongle in again: the same name, a new terminal behind it. */
    public void replug() {
        unplug();
        try {
            terminal = PseudoTerminal.open(port);
        } catch (IOException problem) {
            throw new UncheckedIOException(problem);
        }
    }

    /** Whether a program has the port open. */
    public boolean isInUse() {
        return terminal.isInUse();
    }

    /** False once closed, or stopped by a failure that {@link #close} will throw. */
    public boolean isRunning() {
        return thread.isAlive();
    }

    private void serve() {
        try {
            long before = System.nanoTime();
            while (!closed) {
                long now = System.nanoTime();
                step((now - before) / NANOS_PER_SECOND);
                before = now;
            }
        } catch (InterruptedException stop) {
            Thread.currentThread().interrupt();
        } catch (RuntimeException problem) {
            failure = problem;
        }
    }

    private void step(double elapsedSeconds) throws InterruptedException {
        PseudoTerminal line = terminal;
        board.receive(incoming, 0, line.read(incoming));
        boolean listening = line.isInUse();
        boolean delivering = listening && board.isDelivering();
        double pace = delivering ? speed : Math.min(speed, REAL_TIME);
        if (pace == UNPACED) {
            ticksDue = MOST_TICKS_AT_ONCE;
        } else {
            ticksDue +=
                    elapsedSeconds * pace * CytonBoard.RATE_HZ * board.defects().clockRatio();
        }
        if (unsent == 0) {
            tick(line, delivering);
            unsent = board.read(outgoing, 0, outgoing.length);
        }
        if (unsent > 0) {
            int sent = listening ? line.write(outgoing, unsent) : unsent;
            unsent -= sent;
            System.arraycopy(outgoing, sent, outgoing, 0, unsent);
        }
        if (unsent > 0 || (ticksDue < 1 && pace != UNPACED)) {
            line.await(unsent > 0, WAIT_MILLIS);
        }
    }

    private void tick(PseudoTerminal line, boolean delivering) {
        for (int i = 0; i < MOST_TICKS_AT_ONCE && ticksDue >= 1; i++) {
            board.tick();
            ticksDue--;
            if (delivering && (!board.isDelivering() || line != terminal)) {
                ticksDue = 0; // What was owed at speed must not be spent on an outage.
            }
        }
    }

    @Override
    public void close() throws IOException {
        closed = true;
        try {
            thread.join();
        } catch (InterruptedException stop) {
            Thread.currentThread().interrupt();
        }
        terminal.close();
        RuntimeException problem = failure;
        if (problem != null) {
            throw problem;
        }
    }
}
