package org.ictal.rig.ads1299;

import java.util.Locale;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.ictal.rig.analog.FrontEnd;

/** One chip, powered at time zero: its serial interface and commands. Thread-safe. */
public final class Ads1299 {
    public static final int CHANNELS = 8;
    static final double CLOCK_NANOS = 1e9 / FrontEnd.CLOCK_HZ;

    private static final int WAKEUP = 0x02;
    private static final int STANDBY = 0x04;
    private static final int RESET = 0x06;
    private static final int START = 0x08;
    private static final int STOP = 0x0A;
    private static final int RDATAC = 0x10;
    private static final int SDATAC = 0x11;
    private static final int RDATA = 0x12;
    private static final int RREG = 0x20;
    private static final int WREG = 0x40;
    private static final int ADDRESS_MASK = 0x1F;
    private static final int REFERENCE_ON = 0x80;
    private static final int BIAS_ON = 0x04;

    private static final long POWER_UP_NANOS = clocks(1 << 18);
    private static final long RESET_NANOS = clocks(18);
    private static final long DECODE_NANOS = clocks(4);
    private static final long DESELECT_NANOS = clocks(2);
    private static final long REFERENCE_NANOS = 150_000_000;
    private static final long SHORTEST_BYTE_NANOS = 400;
    private static final long LONG_AGO = Long.MIN_VALUE / 2;

    /**
     * How the chip sits on its board.
     *
     * @param firstChannel the front end's channel that is this chip's first
     * @param referenceOnSrb1 whether the inputs float unless SRB1 is switched to them
     * @param onEnd told when the signal has ended, after which the chip converts no more
     * @param onViolation told of each broken rule
     */
    public record Wiring(
            FrontEnd frontEnd,
            int firstChannel,
            boolean referenceOnSrb1,
            Runnable onEnd,
            Consumer<String> onViolation) {}

    private enum Phase {
        OPCODE,
        COUNT,
        VALUES
    }

    private final Registers registers = new Registers();
    private final Converter converter;
    private final Consumer<String> onViolation;
    private final byte[] outgoing = new byte[Converter.FRAME_BYTES];
    /** Bytes of the frame shifted out, or -1 if the next clock will latch one. */
    private int sent = Converter.FRAME_BYTES;

    private long readDeadlineNanos = Converter.NEVER;
    private Phase phase = Phase.OPCODE;
    private boolean writing;
    private int address;
    private int registersLeft;
    private boolean selected;
    private boolean continuous = true;
    private boolean standby;
    private boolean resumeOnWakeup;
    private boolean wasReset;
    /** After a brown-out a driver cannot know the chip's state, so no rule binds until it resets it. */
    private boolean excused;

    private boolean lateReadsTolerated;
    private long lateReads;
    private int framesToCorrupt;
    private long resetNanos = LONG_AGO;
    private long lastClockNanos = LONG_AGO;
    private long lastCommandNanos = LONG_AGO;
    private long deselectedNanos = LONG_AGO;
    private long referenceNanos;

    public Ads1299(Wiring wiring) {
        converter = new Converter(registers, wiring);
        onViolation = wiring.onViolation();
    }

    private static long clocks(int count) {
        return (long) (count * CLOCK_NANOS);
    }

    // What tests look at and break.

    public synchronized int register(int registerAddress) {
        return registers.get(registerAddress);
    }

    public synchronized boolean isConverting() {
        return converter.isRunning();
    }

    public synchronized boolean drivesBias() {
        return registers.has(Registers.CONFIG3, BIAS_ON);
    }

    public synchronized long conversions() {
        return converter.conversions();
    }

    public synchronized long lateReads() {
        return lateReads;
    }

    public synchronized void tolerateLateReads() {
        lateReadsTolerated = true;
    }

    /** Makes this another revision or part: 0x3C is the four-channel one. */
    public synchronized void id(int value) {
        registers.identify(value);
    }

    /** The register ignores writes from now on. */
    public synchronized void stickRegister(int registerAddress) {
        registers.stick(registerAddress);
    }

    /** The next frames that are read come out one bit late, status word and all. */
    public synchronized void corruptFrames(int count) {
        framesToCorrupt = count;
    }

    /** This chip's oscillator against the board's. */
    public synchronized void clockRatio(double ratio) {
        converter.clockRatio(ratio);
    }

    /** A dip in the supply: conversions end and the registers return to their reset values. */
    public synchronized void brownOut() {
        reset();
        excused = true;
    }

    // The pins.

    /** Whether DRDY is low. */
    public synchronized boolean isReady() {
        return converter.isReady();
    }

    /** When DRDY will next change by itself; {@code Long.MAX_VALUE} for never. */
    public synchronized long nextEventNanos() {
        return converter.nextEventNanos();
    }

    /** Makes that change. Of chips that share a front end, only one at a time may move it on. */
    public synchronized void fire(BooleanSupplier ownsInputs) {
        converter.fire(ownsInputs);
    }

    public synchronized boolean isSelected() {
        return selected;
    }

    /** Lowers or raises CS. */
    public synchronized void select(boolean low, long nanos) {
        if (low == selected) {
            return;
        }
        boolean unfinished = phase != Phase.OPCODE;
        selected = low;
        phase = Phase.OPCODE;
        sent = low && continuous ? -1 : Converter.FRAME_BYTES;
        if (low) {
            require(nanos - deselectedNanos >= DESELECT_NANOS, "CS was high for less than 2 tCLK");
        } else {
            deselectedNanos = nanos;
            require(!unfinished, "CS rose in the middle of a register command");
            require(nanos - lastClockNanos >= DECODE_NANOS, "CS rose less than 4 tCLK after the last clock");
        }
    }

    /** Eight clocks. They raise DRDY whether or not the chip is selected. Returns DOUT. */
    public synchronized int exchange(int input, long startNanos, long endNanos) {
        converter.acknowledge();
        if (!selected) {
            return 0;
        }
        require(startNanos >= POWER_UP_NANOS, "a byte came less than 2^18 tCLK (128 ms) after power-up");
        require(startNanos - resetNanos >= RESET_NANOS, "a byte came less than 18 tCLK after RESET");
        require(endNanos - startNanos >= SHORTEST_BYTE_NANOS, "SCLK is above 20 MHz");
        require(
                endNanos - lastCommandNanos >= DECODE_NANOS,
                "a byte ended less than 4 tCLK after a command byte; back to back, SCLK may be 4 MHz at most");
        lastClockNanos = endNanos;
        int output = phase == Phase.VALUES && !writing ? registers.get(address) : shiftFrame(endNanos);
        if (phase != Phase.OPCODE || input != 0) {
            lastCommandNanos = endNanos;
            switch (phase) {
                case OPCODE -> obey(input, endNanos);
                case COUNT -> count(input + 1);
                case VALUES -> value(input, endNanos);
            }
        }
        return output;
    }

    private int shiftFrame(long endNanos) {
        if (sent < 0) {
            latch(converter.updateNanos());
        }
        if (sent == Converter.FRAME_BYTES) {
            return 0;
        }
        if (sent > 0 && endNanos > readDeadlineNanos) {
            readDeadlineNanos = Converter.NEVER;
            lateReads++;
            require(lateReadsTolerated, "an RDATAC read did not end 4 tCLK before the next DRDY");
            slip();
        }
        return Byte.toUnsignedInt(outgoing[sent++]);
    }

    private void latch(long deadlineNanos) {
        converter.copyFrame(outgoing);
        readDeadlineNanos = deadlineNanos;
        sent = 0;
        if (framesToCorrupt > 0) {
            framesToCorrupt--;
            slip();
        }
    }

    private void slip() {
        for (int i = outgoing.length - 1; i >= 0; i--) {
            int carried = i == 0 ? 0 : outgoing[i - 1] << (Byte.SIZE - 1);
            outgoing[i] = (byte) (carried | Byte.toUnsignedInt(outgoing[i]) >> 1);
        }
    }

    private void obey(int opcode, long nanos) {
        if (standby && opcode != WAKEUP) {
            violate("opcode 0x%02X came in standby, where only WAKEUP may", opcode);
            return;
        }
        if (continuous && opcode != SDATAC && opcode != RDATAC && opcode != RESET) {
            violate("opcode 0x%02X came in RDATAC mode; send SDATAC first, and zeros while reading", opcode);
            return;
        }
        switch (opcode) {
            case WAKEUP -> wake(nanos);
            case STANDBY -> {
                standby = true;
                resumeOnWakeup = converter.isRunning();
                converter.stop();
            }
            case RESET -> {
                reset();
                resetNanos = nanos;
                wasReset = true;
                excused = false;
            }
            case START -> start(nanos);
            case STOP -> converter.stop();
            case RDATAC, SDATAC -> {
                continuous = opcode == RDATAC;
                sent = continuous ? -1 : Converter.FRAME_BYTES;
            }
            case RDATA -> latch(Converter.NEVER);
            default -> beginRegisterCommand(opcode);
        }
    }

    private void reset() {
        registers.reset();
        converter.clear();
        continuous = true;
        standby = false;
        phase = Phase.OPCODE;
    }

    private void wake(long nanos) {
        if (standby && resumeOnWakeup) {
            converter.start(nanos);
        }
        standby = false;
    }

    private void start(long nanos) {
        require(wasReset, "START came with no RESET since power-up");
        require(registers.has(Registers.CONFIG3, REFERENCE_ON), "START came with the reference off (CONFIG3 bit 7)");
        require(nanos - referenceNanos >= REFERENCE_NANOS, "START came before the reference had 150 ms to settle");
        converter.start(nanos);
    }

    private void beginRegisterCommand(int opcode) {
        int kind = opcode & ~ADDRESS_MASK;
        if (kind != RREG && kind != WREG) {
            violate("0x%02X is not an opcode", opcode);
            return;
        }
        writing = kind == WREG;
        address = opcode & ADDRESS_MASK;
        require(!writing || wasReset, "a register was written with no RESET since power-up");
        if (writing && Registers.isReadOnly(address)) {
            violate("register 0x%02X is read-only", address);
        }
        phase = Phase.COUNT;
    }

    private void count(int count) {
        phase = Phase.OPCODE;
        if (address + count > Registers.COUNT) {
            violate("there is no register 0x%02X", address + count - 1);
            return;
        }
        registersLeft = count;
        phase = Phase.VALUES;
    }

    private void value(int input, long nanos) {
        int target = address++;
        phase = --registersLeft == 0 ? Phase.OPCODE : Phase.VALUES;
        if (!writing) {
            return;
        }
        Registers.objection(target, input).ifPresent(rule -> require(false, rule));
        if (target == Registers.CONFIG3 && !registers.has(Registers.CONFIG3, REFERENCE_ON)) {
            referenceNanos = nanos;
        }
        registers.write(target, input);
        if (target == Registers.CONFIG1 && converter.isRunning()) {
            converter.start(nanos);
        }
    }

    private void violate(String pattern, int value) {
        require(false, pattern.replace("%02X", String.format(Locale.ROOT, "%02X", value)));
    }

    private void require(boolean kept, String rule) {
        if (!kept && !excused) {
            onViolation.accept(rule);
        }
    }
}
