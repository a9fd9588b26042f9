package org.ictal.firmware.amplifier;

/** The ADS1299's conversion results, which both the Cyton and the SPI boards pass on untouched. */
public final class Counts {
    public static final int BYTES = 3;
    public static final int CHANNELS_PER_CHIP = 8;
    public static final double REFERENCE_MICROVOLTS = 4.5e6;

    private Counts() {}

    /** Reads 24 bits of two's complement, high byte first. */
    public static int read(byte[] bytes, int offset) {
        return bytes[offset] << 16 | (bytes[offset + 1] & 0xFF) << 8 | (bytes[offset + 2] & 0xFF);
    }
}
