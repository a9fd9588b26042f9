package org.ictal.rig.cyton;

/** The wordings in which boards announce themselves. */
public enum Banner {
    /** Firmware 3, as shipped. */
    CURRENT("On Board ", "Firmware: v3.1.2\n"),
    /** As OpenBCI's documentation prints it. */
    DOCUMENTED("", "Firmware: v3.1.1\n"),
    /** Firmware 1, which names no version and knows neither time stamps nor {@code V}. */
    VERSION_1("On Board ", "");

    private final String boardPrefix;
    private final String versionLine;

    Banner(String boardPrefix, String versionLine) {
        this.boardPrefix = boardPrefix;
        this.versionLine = versionLine;
    }

    String text(boolean daisy) {
        return "OpenBCI V3 8-16 channel\n"
                + boardPrefix + "ADS1299 Device ID: 0x3E\n"
                + (daisy ? "On Daisy ADS1299 Device ID: 0x3E\n" : "")
                + "LIS3DH Device ID: 0x33\n"
                + versionLine;
    }
}
