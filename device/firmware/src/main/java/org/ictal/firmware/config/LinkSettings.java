package org.ictal.firmware.config;

import java.util.Optional;

/** The serial port on which the wearable answers hosts, if any, and its speed if that is not the usual one. */
public record LinkSettings(Optional<String> port, Optional<Integer> baud) {
    public static final int SLOWEST_BAUD = 57_600;
    public static final int FASTEST_BAUD = 4_000_000;

    static LinkSettings from(ConfigFile file) {
        return new LinkSettings(
                file.matching("link.port", "[ -~]+", "a path in ASCII"),
                file.integer("link.baud", SLOWEST_BAUD, FASTEST_BAUD));
    }
}
