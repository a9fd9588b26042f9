package org.ictal.rig.ads1299;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.function.BooleanSupplier;
import org.ictal.rig.analog.FrontEnd;

/** The timing of conversions, the DRDY pin, and the latest 27-byte frame. */
final class Converter {
    static final int FRAME_BYTES = 27;
    static final long NEVER = Long.MAX_VALUE;

    private static final int FASTEST_PERIOD_CLOCKS = 128;
    private static final int SETTLING_PERIODS = 4;
    private static final int SETTLING_EXTRA_CLOCKS = 9;
    private static final int UPDATE_CLOCKS = 4;
    private static final int RATE_MASK = 0x07;
    private static final int SRB1 = 0x20;
    private static final int SINGLE_SHOT = 0x08;
    private static final int COMPARATORS = 0x02;
    private static final int STATUS_PREFIX = 0xC00000;

    private final Registers registers;
    private final Ads1299.Wiring wiring;
    private final byte[] frame = new byte[FRAME_BYTES];
    private final ByteBuffer writer = ByteBuffer.wrap(frame);
    private double clockRatio = 1;
    private double dueNanos = Double.POSITIVE_INFINITY;
    private boolean ready;
    private long conversions;

    Converter(Registers registers, Ads1299.Wiring wiring) {
        this.registers = registers;
        this.wiring = wiring;
    }

    void clockRatio(double ratio) {
        clockRatio = ratio;
    }

    private double nanos(int clocks) {
        return clocks
                * Ads1299.CLOCK_NANOS
                / (clockRatio * wiring.frontEnd().defects().clockRatio());
    }

    private int periodClocks() {
        return FASTEST_PERIOD_CLOCKS << (registers.get(Registers.CONFIG1) & RATE_MASK);
    }

    void start(long nanos) {
        dueNanos = nanos + nanos(SETTLING_PERIODS * periodClocks() + SETTLING_EXTRA_CLOCKS);
        ready = false;
    }

    void stop() {
        dueNanos = Double.POSITIVE_INFINITY;
    }

    void clear() {
        stop();
        ready = false;
        Arrays.fill(frame, (byte) 0);
    }

    boolean isRunning() {
        return Double.isFinite(dueNanos);
    }

    boolean isReady() {
        return ready;
    }

    void acknowledge() {
        ready = false;
    }

    long conversions() {
        return conversions;
    }

    /** When the output register begins to change. */
    long updateNanos() {
        return isRunning() ? (long) (dueNanos - nanos(UPDATE_CLOCKS)) : NEVER;
    }

    long nextEventNanos() {
        return ready ? updateNanos() : (long) dueNanos;
    }

    /** Ends an unread frame with a high pulse on DRDY, or makes the next frame. */
    void fire(BooleanSupplier ownsInputs) {
        if (ready) {
            ready = false;
            return;
        }
        if (ownsInputs.getAsBoolean() && !wiring.frontEnd().sample(FrontEnd.CLOCK_HZ / periodClocks())) {
            wiring.onEnd().run();
            stop();
            return;
        }
        senseLeads();
        writer.clear();
        put(STATUS_PREFIX
                | registers.get(Registers.LOFF_STATP) << 12
                | registers.get(Registers.LOFF_STATN) << 4
                | registers.get(Registers.GPIO) >> 4);
        for (int channel = 0; channel < Ads1299.CHANNELS; channel++) {
            put(counts(channel));
        }
        ready = true;
        conversions++;
        dueNanos += nanos(periodClocks());
        if (registers.has(Registers.CONFIG4, SINGLE_SHOT)) {
            stop();
        }
    }

    private int counts(int channel) {
        boolean floating = wiring.referenceOnSrb1() && !registers.has(Registers.MISC1, SRB1);
        return wiring.frontEnd()
                .counts(
                        wiring.firstChannel() + channel,
                        registers.get(Registers.CH1SET + channel),
                        registers.get(Registers.CONFIG2),
                        floating ? FrontEnd.REFERENCE_MICROVOLTS : 0);
    }

    private void senseLeads() {
        int positive = 0;
        int negative = 0;
        for (int channel = 0; channel < Ads1299.CHANNELS; channel++) {
            int address = Registers.CH1SET + channel;
            if (registers.has(Registers.CONFIG4, COMPARATORS)
                    && !registers.has(address, FrontEnd.POWER_DOWN)
                    && wiring.frontEnd().isElectrodeOff(wiring.firstChannel() + channel)) {
                if (registers.has(address, FrontEnd.SRB2)) {
                    negative |= 1 << channel;
                } else {
                    positive |= 1 << channel;
                }
            }
        }
        registers.leadOff(
                positive & registers.get(Registers.LOFF_SENSP), negative & registers.get(Registers.LOFF_SENSN));
    }

    private void put(int word) {
        writer.put((byte) (word >> Short.SIZE)).putShort((short) word);
    }

    void copyFrame(byte[] into) {
        System.arraycopy(frame, 0, into, 0, FRAME_BYTES);
    }
}
