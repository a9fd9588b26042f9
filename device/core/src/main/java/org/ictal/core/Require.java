package org.ictal.core;

import java.math.BigDecimal;

/** Range checks for numbers that come from users and files. NaN is never in range. */
public final class Require {
    private Require() {}

    public static int inRange(String what, int value, int least, int most) {
        inRange(what, (double) value, least, most);
        return value;
    }

    public static double inRange(String what, double value, double least, double most) {
        if (!(value >= least && value <= most)) {
            throw new IctalException(
                    what + " must be from " + plain(least) + " to " + plain(most) + ", not " + plain(value) + ".");
        }
        return value;
    }

    public static int whole(String what, double value) {
        if (value != (int) value) {
            throw new IctalException(what + " must be a whole number, not " + plain(value) + ".");
        }
        return (int) value;
    }

    /** A number as a person writes it: 13 and 0.5, not 13.0 and 5E-1. */
    public static String plain(double value) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }
}
