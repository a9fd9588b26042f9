package org.ictal.host.page;

import java.util.Locale;

/** Numbers as pages print them. One that is undefined is a dash. */
public final class Text {
    private static final String UNDEFINED = "–";
    private static final int TWO_DIGITS = 10;
    private static final int MINUTE = 60;
    private static final int HOUR = 3600;
    private static final double PERCENT = 100;

    private Text() {}

    public static String number(double value, int decimals) {
        return Double.isFinite(value) ? String.format(Locale.ROOT, "%,." + decimals + "f", value) : UNDEFINED;
    }

    /** With a decimal only where it matters. */
    public static String rate(double value) {
        return number(value, value > 0 && value < TWO_DIGITS ? 1 : 0);
    }

    /** Never rounds up to all or down to none, since "100% monitored" must mean that. */
    public static String percent(double share) {
        if (!Double.isFinite(share)) {
            return UNDEFINED;
        }
        long whole = Math.round(PERCENT * share);
        if (whole == 0 && share > 0) {
            return "<1%";
        }
        return whole == PERCENT && share < 1 ? ">99%" : whole + "%";
    }

    /** {@code 42 s}, {@code 3 min 5 s}, {@code 26 h 10 min}. */
    public static String duration(double seconds) {
        if (!Double.isFinite(seconds)) {
            return UNDEFINED;
        }
        long whole = Math.round(seconds);
        if (whole < MINUTE) {
            return whole + " s";
        }
        return whole < HOUR
                ? pair(whole / MINUTE, "min", whole % MINUTE, "s")
                : pair(whole / HOUR, "h", whole % HOUR / MINUTE, "min");
    }

    private static String pair(long large, String largeUnit, long small, String smallUnit) {
        return large + " " + largeUnit + (small == 0 ? "" : " " + small + " " + smallUnit);
    }

    /** Time into a recording: {@code 0:03:05}. */
    public static String offset(double seconds) {
        long whole = (long) seconds;
        return String.format(Locale.ROOT, "%d:%02d:%02d", whole / HOUR, whole % HOUR / MINUTE, whole % MINUTE);
    }

    /** {@code 1 alarm}, {@code 2 alarms}. */
    public static String count(long count, String noun) {
        return number((double) count, 0) + " " + noun + (count == 1 ? "" : "s");
    }
}
