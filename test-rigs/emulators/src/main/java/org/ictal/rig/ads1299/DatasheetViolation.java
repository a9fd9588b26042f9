package org.ictal.rig.ads1299;

/** A driver broke a rule of the chip. An error, so that the driver's own recovery cannot hide it. */
public final class DatasheetViolation extends AssertionError {
    public DatasheetViolation(String rule) {
        super("ADS1299 datasheet violation: " + rule);
    }
}
