package org.ictal.recording;

import org.ictal.core.IctalException;
import org.ictal.core.Require;

/** The largest recording that any reader accepts. Readers check before they allocate. */
public final class Limits {
    public static final int MOST_CHANNELS = 1024;
    public static final double LOWEST_RATE_HZ = 0.001;
    public static final double HIGHEST_RATE_HZ = 100_000;
    public static final int LONGEST_DAYS = 60;
    public static final double LONGEST_SECONDS = LONGEST_DAYS * 86_400.0;

    private Limits() {}

    public static void check(int channels, double rateHz, double durationSeconds) {
        Require.inRange("the number of channels", channels, 0, MOST_CHANNELS);
        Require.inRange("the sample rate in Hz", rateHz, LOWEST_RATE_HZ, HIGHEST_RATE_HZ);
        if (!(durationSeconds <= LONGEST_SECONDS)) {
            throw new IctalException("it spans more than " + LONGEST_DAYS
                    + " days, gaps included. Check its rate and time stamps, or split it.");
        }
    }
}
