package org.ictal.rig.ads1299;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** The register file: reset values, reserved bits and forbidden codes. */
final class Registers {
    static final int ID = 0x00;
    static final int CONFIG1 = 0x01;
    static final int CONFIG2 = 0x02;
    static final int CONFIG3 = 0x03;
    static final int LOFF = 0x04;
    static final int CH1SET = 0x05;
    static final int LOFF_SENSP = 0x0F;
    static final int LOFF_SENSN = 0x10;
    static final int LOFF_STATP = 0x12;
    static final int LOFF_STATN = 0x13;
    static final int GPIO = 0x14;
    static final int MISC1 = 0x15;
    static final int MISC2 = 0x16;
    static final int CONFIG4 = 0x17;
    static final int COUNT = 0x18;

    private static final int BIAS_STAT = 0x01;

    private final int[] values = new int[COUNT];
    private final boolean[] stuck = new boolean[COUNT];
    private int id = 0x3E;

    Registers() {
        reset();
    }

    void reset() {
        Arrays.fill(values, 0);
        values[ID] = id;
        values[CONFIG1] = 0x96;
        values[CONFIG2] = 0xC0;
        values[CONFIG3] = 0x60;
        Arrays.fill(values, CH1SET, CH1SET + Ads1299.CHANNELS, 0x61);
        values[GPIO] = 0x0F;
    }

    void identify(int value) {
        id = value;
        values[ID] = value;
    }

    void stick(int address) {
        stuck[address] = true;
    }

    /** Pins of the GPIO port that are inputs are tied low. */
    int get(int address) {
        return address == GPIO ? values[GPIO] & ~((values[GPIO] & 0x0F) << 4) : values[address];
    }

    boolean has(int address, int bits) {
        return (values[address] & bits) != 0;
    }

    void write(int address, int value) {
        if (!isReadOnly(address) && !stuck[address]) {
            values[address] = address == CONFIG3 ? value & ~BIAS_STAT : value;
        }
    }

    void leadOff(int positive, int negative) {
        values[LOFF_STATP] = positive;
        values[LOFF_STATN] = negative;
    }

    static boolean isReadOnly(int address) {
        return address == ID || address == LOFF_STATP || address == LOFF_STATN;
    }

    /** Why a value may not be written, if it may not. */
    static Optional<String> objection(int address, int value) {
        boolean reservedRight =
                switch (address) {
                    case CONFIG1 -> (value & 0x98) == 0x90;
                    case CONFIG2 -> (value & 0xE8) == 0xC0;
                    case CONFIG3 -> (value & 0x60) == 0x60;
                    case LOFF -> (value & 0x10) == 0;
                    case MISC1 -> (value & ~0x20) == 0;
                    case MISC2 -> value == 0;
                    case CONFIG4 -> (value & ~0x0A) == 0;
                    default -> true;
                };
        boolean isChannel = address >= CH1SET && address < CH1SET + Ads1299.CHANNELS;
        boolean forbidden = (address == CONFIG1 && (value & 0x07) == 0x07)
                || (address == CONFIG2 && (value & 0x03) == 0x02)
                || (isChannel && (value & 0x70) == 0x70);
        if (reservedRight && !forbidden) {
            return Optional.empty();
        }
        String reason = forbidden ? "a forbidden code" : "wrong reserved bits";
        return Optional.of(String.format(Locale.ROOT, "0x%02X for register 0x%02X has %s", value, address, reason));
    }
}
