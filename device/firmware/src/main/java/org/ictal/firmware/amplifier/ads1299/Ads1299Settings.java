package org.ictal.firmware.amplifier.ads1299;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import org.ictal.core.IctalException;
import org.ictal.core.Require;
import org.ictal.firmware.amplifier.Counts;

/**
 * How a board is wired. Pins are BCM numbers.
 *
 * @param chips in channel order, eight channels each
 * @param dataReadyPin the first chip's DRDY, which paces them all
 * @param gain 1, 2, 4, 6, 8, 12 or 24; the input range is 4.5 V over the gain
 */
public record Ads1299Settings(int bus, List<Chip> chips, int dataReadyPin, int gain, int speedHz) {
    public static final List<String> PRESETS = List.of("pieeg8", "pieeg16");

    /** In the order of their register codes. */
    static final List<Integer> GAINS = List.of(1, 2, 4, 6, 8, 12, 24);

    /** A range of 375 mV. Electrode offsets on a PiEEG can be 150 mV, too near the 187 mV of gain 24. */
    private static final int PRESET_GAIN = 12;
    /** A Pi 5 has been seen to misread a PiEEG at 4 MHz. */
    private static final int PRESET_SPEED_HZ = 2_000_000;

    private static final int PIEEG_DATA_READY_PIN = 26;
    private static final int PIEEG_SECOND_SELECT_PIN = 19;
    /** Two chips are read in under half a sample period. */
    private static final int SLOWEST_HZ = 250_000;
    /** Any faster, and the chip cannot decode bytes that follow each other without a pause. */
    private static final int FASTEST_HZ = 4_000_000;

    private static final int LAST_BUS = 6;
    private static final int LAST_CHIP_SELECT = 2;
    private static final int FIRST_PIN = 2;
    private static final int LAST_PIN = 27;

    /**
     * One converter.
     *
     * @param chipSelect the C of /dev/spidevB.C
     * @param selectPin the pin that selects the chip, if the bus's own select line is not wired to it
     */
    public record Chip(int chipSelect, OptionalInt selectPin) {
        public Chip {
            Require.inRange("the SPI chip select", chipSelect, 0, LAST_CHIP_SELECT);
            selectPin.ifPresent(pin -> Require.inRange("the select pin", pin, FIRST_PIN, LAST_PIN));
        }

        public Chip(int chipSelect) {
            this(chipSelect, OptionalInt.empty());
        }
    }

    public Ads1299Settings {
        chips = List.copyOf(chips);
        Require.inRange("the SPI bus", bus, 0, LAST_BUS);
        Require.inRange("the number of ADS1299 chips", chips.size(), 1, 2);
        Require.inRange("the data-ready pin", dataReadyPin, FIRST_PIN, LAST_PIN);
        Require.inRange("the SPI speed in Hz", speedHz, SLOWEST_HZ, FASTEST_HZ);
        if (!GAINS.contains(gain)) {
            throw new IctalException("the gain must be 1, 2, 4, 6, 8, 12 or 24, not " + gain + ".");
        }
        if (chips.stream().map(Chip::chipSelect).distinct().count() < chips.size()) {
            throw new IctalException("each ADS1299 needs an SPI chip select of its own.");
        }
        List<Integer> pins = pins(chips, dataReadyPin);
        if (Set.copyOf(pins).size() < pins.size()) {
            throw new IctalException("the amplifier's data-ready and select pins must differ, unlike " + pins + ".");
        }
    }

    /** One of {@link #PRESETS}. */
    public static Ads1299Settings preset(String name) {
        List<Chip> chips =
                switch (name) {
                    case "pieeg8" -> List.of(new Chip(0));
                    case "pieeg16" -> List.of(new Chip(0), new Chip(1, OptionalInt.of(PIEEG_SECOND_SELECT_PIN)));
                    default ->
                        throw new IctalException("there is no SPI board called '" + name + "'. Choose "
                                + String.join(" or ", PRESETS) + ".");
                };
        return new Ads1299Settings(0, chips, PIEEG_DATA_READY_PIN, PRESET_GAIN, PRESET_SPEED_HZ);
    }

    public Ads1299Settings withGain(int newGain) {
        return new Ads1299Settings(bus, chips, dataReadyPin, newGain, speedHz);
    }

    public Ads1299Settings withSpeedHz(int newSpeedHz) {
        return new Ads1299Settings(bus, chips, dataReadyPin, gain, newSpeedHz);
    }

    public int channels() {
        return chips.size() * Counts.CHANNELS_PER_CHIP;
    }

    /** The pins that the board takes besides those of the bus. */
    public List<Integer> pins() {
        return pins(chips, dataReadyPin);
    }

    private static List<Integer> pins(List<Chip> chips, int dataReadyPin) {
        List<Integer> pins = new ArrayList<>(List.of(dataReadyPin));
        chips.forEach(chip -> chip.selectPin().ifPresent(pins::add));
        return List.copyOf(pins);
    }

    double fullScaleMicrovolts() {
        return Counts.REFERENCE_MICROVOLTS / gain;
    }
}
