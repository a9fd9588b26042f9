package org.ictal.rig.signal;

import java.util.Map;
import java.util.SplittableRandom;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A place on the scalp seen from above: Cz is the origin, T8 is (1, 0) and Fpz is (0, 1). */
record Site(double right, double front) {
    private static final Pattern NAME = Pattern.compile("([A-Za-z]+?)(z|\\d+)");
    private static final Map<String, Integer> ROWS_AHEAD_OF_CENTRE = Map.ofEntries(
            Map.entry("N", 5),
            Map.entry("Fp", 4),
            Map.entry("AF", 3),
            Map.entry("F", 2),
            Map.entry("FC", 1),
            Map.entry("FT", 1),
            Map.entry("C", 0),
            Map.entry("T", 0),
            Map.entry("A", 0),
            Map.entry("M", -1),
            Map.entry("CP", -1),
            Map.entry("TP", -1),
            Map.entry("P", -2),
            Map.entry("PO", -3),
            Map.entry("O", -4),
            Map.entry("I", -5));
    private static final int STEPS_TO_RIM = 4;
    private static final double RADIANS_PER_ROW = Math.PI / 10;

    /** Where a 10-10 electrode lies. Any other name gets an arbitrary place, always the same. */
    static Site of(String electrode) {
        Matcher name = NAME.matcher(electrode);
        Integer row = name.matches() ? ROWS_AHEAD_OF_CENTRE.get(name.group(1)) : null;
        if (row == null || name.group(2).length() > 2) {
            SplittableRandom random = new SplittableRandom(electrode.hashCode());
            return polar(Math.sqrt(random.nextDouble()), random.nextDouble(2 * Math.PI));
        }
        Site midline = new Site(0, (double) row / STEPS_TO_RIM);
        if (name.group(2).equals("z")) {
            return midline;
        }
        int number = Integer.parseInt(name.group(2));
        double outward = Math.ceil(number / 2.0) / STEPS_TO_RIM;
        if (Math.abs(row) >= STEPS_TO_RIM) {
            outward = 1;
        } else if (name.group(1).equals("A") || name.group(1).equals("M")) {
            outward = 1 + 1.0 / STEPS_TO_RIM;
        }
        Site rim = polar(1, row * RADIANS_PER_ROW);
        Site site = new Site(outward * rim.right, midline.front + outward * (rim.front - midline.front));
        return number % 2 == 0 ? site : site.mirrored();
    }

    static Site polar(double radius, double radians) {
        return new Site(radius * Math.cos(radians), radius * Math.sin(radians));
    }

    Site mirrored() {
        return new Site(-right, front);
    }

    /** The share of a source under this site that reaches another: a Gaussian of the distance. */
    double fieldAt(Site other, double width) {
        double distance = Math.hypot(right - other.right, front - other.front) / width;
        return Math.exp(-distance * distance / 2);
    }
}
