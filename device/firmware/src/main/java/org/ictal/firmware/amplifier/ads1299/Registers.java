package org.ictal.firmware.amplifier.ads1299;

import java.util.Arrays;
import org.ictal.firmware.amplifier.Counts;
import org.ictal.firmware.amplifier.InputSource;

/** What one chip's registers should hold. Names and bits are those of TI's datasheet, SBAS499C. */
final class Registers {
    static final int COUNT = 0x18;
    static final int ID = 0x00;
    static final int CONFIG1 = 0x01;
    static final int CONFIG3 = 0x03;
    static final int LOFF_FLIP = 0x11;
    static final int MISC1 = 0x15;
    static final int CONFIG4 = 0x17;

    private static final int CONFIG2 = 0x02;
    private static final int CH1SET = 0x05;
    private static final int LOFF_SENSP = 0x0F;

    private static final int RATE_250_HZ = 0x96;
    private static final int TEST_SIGNAL_OFF = 0xC0;
    private static final int TEST_SIGNAL_SLOW = 0xD0;
    private static final int REFERENCE_ON = 0xE0;
    /** Holds the body at mid-supply. No input is fed back, so a loose electrode cannot upset the others. */
    private static final int BIAS_ON = 0x0C;

    private static final int BIAS_STATUS = 0x01;
    private static final int GAIN_SHIFT = 4;
    private static final int MUX_ELECTRODE = 0;
    private static final int MUX_SHORTED = 1;
    private static final int MUX_TEST_SIGNAL = 5;
    private static final int POWERED_DOWN = 0x80 | MUX_SHORTED;
    private static final int SRB1_IS_REFERENCE = 0x20;
    private static final int LEAD_OFF_COMPARATORS_ON = 0x02;

    private final byte[] values = new byte[COUNT];

    /** @param drivesBias true for one chip of a board only */
    Registers(int channels, int gain, InputSource source, boolean drivesBias) {
        values[CONFIG1] = (byte) RATE_250_HZ;
        values[CONFIG2] = (byte) (source == InputSource.TEST_SIGNAL ? TEST_SIGNAL_SLOW : TEST_SIGNAL_OFF);
        values[CONFIG3] = (byte) (drivesBias ? REFERENCE_ON | BIAS_ON : REFERENCE_ON);
        int inUse = Ads1299Settings.GAINS.indexOf(gain) << GAIN_SHIFT | multiplexer(source);
        Arrays.fill(values, CH1SET, CH1SET + Counts.CHANNELS_PER_CHIP, (byte) POWERED_DOWN);
        Arrays.fill(values, CH1SET, CH1SET + channels, (byte) inUse);
        values[MISC1] = SRB1_IS_REFERENCE;
        if (source == InputSource.ELECTRODES) {
            // LOFF stays zero: 6 nA of direct current, since the alternating kinds lie in the EEG band.
            values[LOFF_SENSP] = (byte) ((1 << channels) - 1);
            values[CONFIG4] = LEAD_OFF_COMPARATORS_ON;
        }
    }

    private static int multiplexer(InputSource source) {
        return switch (source) {
            case ELECTRODES -> MUX_ELECTRODE;
            case TEST_SIGNAL -> MUX_TEST_SIGNAL;
            case SHORTED -> MUX_SHORTED;
        };
    }

    byte value(int address) {
        return values[address];
    }

    /** The channels whose lead-off bits mean something. */
    int sensedChannels() {
        return Byte.toUnsignedInt(values[LOFF_SENSP]);
    }

    /** Whether a value read back is the one wanted, leaving aside the bits that the chip sets itself. */
    boolean agrees(int address, byte actual) {
        if (address == ID || (address > LOFF_FLIP && address < MISC1)) {
            return true;
        }
        int ignored = address == CONFIG3 ? BIAS_STATUS : 0;
        return ((actual ^ values[address]) & ~ignored) == 0;
    }
}
