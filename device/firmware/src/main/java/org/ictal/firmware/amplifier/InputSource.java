package org.ictal.firmware.amplifier;

/** What an ADS1299's inputs are switched to. Only {@link #ELECTRODES} is EEG; the others are for the bench. */
public enum InputSource {
    ELECTRODES,
    /** The chip's own square wave on every channel. */
    TEST_SIGNAL,
    /** Each input joined to its reference inside the chip, which leaves the chip's noise and offset. */
    SHORTED;

    /** Half the test signal's swing: the 4.5 V reference over 2400. */
    public static final double TEST_AMPLITUDE_MICROVOLTS = 1875;

    /** The 2.048 MHz clock over 2^21. */
    public static final double TEST_FREQUENCY_HZ = 0.9765625;
}
