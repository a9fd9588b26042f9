package org.ictal.rig.pi;

import java.util.List;

/**
 * How ADS1299 chips are wired to SPI bus 0 and the header. Pin numbers are BCM.
 *
 * @param referenceOnSrb1 whether the inputs float unless MISC1 joins them to SRB1
 */
public record Hat(List<Socket> sockets, boolean referenceOnSrb1) {
    /** In place of a select pin, for a chip that the SPI controller selects. */
    public static final int CONTROLLER_SELECT = -1;

    /** No amplifier: only pins. */
    public static final Hat NONE = new Hat(List.of(), false);

    public static final Hat PIEEG_8 = new Hat(List.of(new Socket(0, CONTROLLER_SELECT, 26)), true);
    public static final Hat PIEEG_16 =
            new Hat(List.of(new Socket(0, CONTROLLER_SELECT, 26), new Socket(1, 19, 13)), true);

    /** One chip, clocked through /dev/spidev0.{@code spiChannel}. */
    public record Socket(int spiChannel, int selectPin, int readyPin) {}

    public Hat {
        sockets = List.copyOf(sockets);
    }
}
