package org.ictal.recording;

import java.util.Locale;
import java.util.Optional;

/** The units that EEG is stored in. */
public enum VoltageUnit {
    VOLT("V", 1e6),
    MILLIVOLT("mV", 1e3),
    MICROVOLT("uV", 1),
    NANOVOLT("nV", 1e-3);

    private final String symbol;
    private final double microvolts;

    VoltageUnit(String symbol, double microvolts) {
        this.symbol = symbol;
        this.microvolts = microvolts;
    }

    /** Reads a symbol or a name in any letter case, with u, the micro sign or Greek mu. */
    public static Optional<VoltageUnit> parse(String text) {
        String plain = text.strip().toLowerCase(Locale.ROOT).replace('µ', 'u').replace('μ', 'u');
        return switch (plain.replaceFirst("volts?$", "v")) {
            case "v" -> Optional.of(VOLT);
            case "mv", "milliv" -> Optional.of(MILLIVOLT);
            // The last is Shift JIS mu read as Latin-1, which Japanese recorders write.
            case "uv", "microv", "\u0083êv" -> Optional.of(MICROVOLT);
            case "nv", "nanov" -> Optional.of(NANOVOLT);
            default -> Optional.empty();
        };
    }

    /** One of this unit, in microvolts. */
    public double microvolts() {
        return microvolts;
    }

    @Override
    public String toString() {
        return symbol;
    }
}
