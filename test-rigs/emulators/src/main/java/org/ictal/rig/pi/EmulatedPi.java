package org.ictal.rig.pi;

import com.pi4j.Pi4J;
import com.pi4j.context.Context;
import com.pi4j.io.spi.SpiMode;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.ictal.rig.ads1299.Ads1299;
import org.ictal.rig.ads1299.DatasheetViolation;
import org.ictal.rig.analog.Defects;
import org.ictal.rig.analog.Inputs;

/** The Pi's header, what is plugged into it, and their clock. Thread-safe. */
public final class EmulatedPi implements AutoCloseable {
    private static final int PINS = 54;
    private static final long NANOS_PER_SECOND = 1_000_000_000;
    /** The controller's pause before raising CS, and again before it can lower it. */
    private static final long SELECT_PAUSE_NANOS = 2_000;

    private static final long LONGEST_NAP_NANOS = 1_000_000;

    final Object lock = new Object();

    private final boolean realTime;
    private final long originNanos = System.nanoTime();
    private final Traps traps = new Traps();
    private final Pin[] pins = new Pin[PINS];
    private final Board board;
    private final AtomicBoolean delivering = new AtomicBoolean();
    private final Thread watcher = new Thread(this::watch, "emulated-gpio-watcher");
    private volatile EmulatedInput[] inputs = {};
    private volatile boolean closed;
    private long nowNanos;

    private EmulatedPi(Hat hat, Inputs signal, boolean realTime) {
        this.realTime = realTime;
        Arrays.setAll(
                pins,
                bcm -> new Pin(
                        this,
                        hat.sockets().stream().anyMatch(seat -> seat.readyPin() == bcm || seat.selectPin() == bcm)));
        board = new Board(hat, signal, bcm -> pins[bcm]);
    }

    /** Time stands still until it is slept away or spent on the bus. */
    public static EmulatedPi onOwnClock(Hat hat, Inputs signal) {
        return new EmulatedPi(hat, signal, false);
    }

    public static EmulatedPi inRealTime(Hat hat, Inputs signal) {
        EmulatedPi pi = new EmulatedPi(hat, signal, true);
        for (int chip = 0; chip < hat.sockets().size(); chip++) {
            pi.chip(chip).tolerateLateReads();
        }
        pi.watcher.setDaemon(true);
        pi.watcher.start();
        return pi;
    }

    /** Pins alone, on their own clock. */
    public static EmulatedPi bare() {
        return onOwnClock(Hat.NONE, (rateHz, microvolts) -> false);
    }

    /** A Pi4J context with the emulated providers and no others. The caller shuts it down. */
    public Context newContext() {
        return Pi4J.newContextBuilder()
                .noAutoDetect()
                .add(
                        new EmulatedSpi.Provider(this),
                        new EmulatedInput.Provider(this),
                        new EmulatedOutput.Provider(this))
                .build();
    }

    public Pin pin(int bcm) {
        return pins[bcm];
    }

    public Ads1299 chip(int index) {
        return board.chip(index);
    }

    public Defects defects() {
        return board.frontEnd().defects();
    }

    public Traps traps() {
        return traps;
    }

    /** Whether the whole signal has been converted. The chips then fall silent. */
    public boolean hasEnded() {
        synchronized (lock) {
            return board.hasEnded();
        }
    }

    public List<DatasheetViolation> violations() {
        synchronized (lock) {
            return board.violations();
        }
    }

    /** Nanoseconds since power-up. */
    public long nanoTime() {
        synchronized (lock) {
            catchUp();
            return nowNanos;
        }
    }

    public void sleep(long nanos) {
        long until = nanoTime() + nanos;
        while (nanoTime() < until) {
            sleepUntilEvent(until - nanoTime());
        }
    }

    /** Like {@link #sleep}, but on the Pi's own clock it ends early once listeners have had an event. */
    public void sleepUntilEvent(long nanos) {
        if (realTime) {
            LockSupport.parkNanos(nanos);
            return;
        }
        long until = nanoTime() + nanos;
        do {
            synchronized (lock) {
                advanceTo(Math.min(until, nextEventNanos()));
            }
        } while (!deliver() && nanoTime() < until);
    }

    long nowNanos() {
        return nowNanos;
    }

    void catchUp() {
        advanceTo(realTime ? System.nanoTime() - originNanos : nowNanos);
    }

    private long nextEventNanos() {
        long next = board.nextEventNanos();
        for (EmulatedInput input : inputs) {
            next = Math.min(next, input.settlesNanos());
        }
        return next;
    }

    private void advanceTo(long nanos) {
        board.remove(traps.hatRemoved, nowNanos);
        for (long next = nextEventNanos(); next <= nanos; next = nextEventNanos()) {
            nowNanos = Math.max(nowNanos, next);
            for (EmulatedInput input : inputs) {
                if (input.settlesNanos() <= nowNanos) {
                    input.settle();
                }
            }
            board.fire(nowNanos);
        }
        nowNanos = Math.max(nowNanos, nanos);
    }

    /** Clocks the bytes out, and replaces them with those that come back. */
    void transfer(EmulatedSpi.Wiring wiring, byte[] bytes, int offset, int length) {
        synchronized (lock) {
            catchUp();
            if (wiring.mode() != SpiMode.MODE_1 || wiring.lsbFirst()) {
                board.violate("the bus must be in mode 1, most significant bit first, not " + wiring.mode());
            }
            int channel = wiring.chipSelect();
            long byteNanos = Byte.SIZE * NANOS_PER_SECOND / wiring.speedHz();
            board.selectByController(channel, true, nowNanos);
            for (int i = offset; i < offset + length; i++) {
                bytes[i] = (byte) board.exchange(Byte.toUnsignedInt(bytes[i]), nowNanos, nowNanos + byteNanos);
                advanceTo(nowNanos + byteNanos);
            }
            advanceTo(nowNanos + SELECT_PAUSE_NANOS);
            board.selectByController(channel, false, nowNanos);
            advanceTo(nowNanos + SELECT_PAUSE_NANOS);
            while (realTime && System.nanoTime() - originNanos < nowNanos) {
                Thread.onSpinWait(); // A transfer takes its time, and the driver's waits count from its end.
            }
        }
        deliverOnOwnClock();
    }

    void output(int bcm, boolean high) {
        synchronized (lock) {
            catchUp();
            pins[bcm].set(high, nowNanos);
            board.selectByPin(bcm, !high, nowNanos);
        }
    }

    void attach(EmulatedInput input, int bcm) {
        synchronized (lock) {
            catchUp();
            pins[bcm].watch(input);
            inputs = Stream.concat(Arrays.stream(inputs), Stream.of(input)).toArray(EmulatedInput[]::new);
        }
    }

    void detach(EmulatedInput input, int bcm) {
        synchronized (lock) {
            pins[bcm].watch(null);
            inputs = Arrays.stream(inputs).filter(other -> other != input).toArray(EmulatedInput[]::new);
        }
    }

    void deliverOnOwnClock() {
        if (!realTime) {
            deliver();
        }
    }

    /** A listener that uses the bus causes further events; they wait until it returns. */
    private boolean deliver() {
        if (!delivering.compareAndSet(false, true)) {
            return false;
        }
        try {
            boolean any = false;
            for (EmulatedInput input : inputs) {
                while (input.deliver()) {
                    any = true;
                }
            }
            return any;
        } finally {
            delivering.set(false);
        }
    }

    private void watch() {
        while (!closed) {
            long napNanos;
            synchronized (lock) {
                catchUp();
                napNanos = Math.min(LONGEST_NAP_NANOS, nextEventNanos() - nowNanos);
            }
            if (!deliver()) {
                LockSupport.parkNanos(napNanos);
            }
        }
    }

    /** Throws the first violation, if there was one, in case it was caught or thrown on another thread. */
    @Override
    public void close() {
        closed = true;
        List<DatasheetViolation> violations = violations();
        if (!violations.isEmpty()) {
            throw new AssertionError(violations.get(0).getMessage(), violations.get(0));
        }
    }
}
