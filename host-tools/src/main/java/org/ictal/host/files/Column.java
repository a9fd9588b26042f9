package org.ictal.host.files;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ictal.host.text.Heading;
import org.ictal.host.text.Times;
import org.ictal.recording.VoltageUnit;

/**
 * A column of a general table, as its name describes it.
 *
 * @param unit from {@code F7 (uV)}, {@code F7_uV} or a row of units; empty if there is none
 */
record Column(int index, String label, String unit) {
    private static final Pattern BRACKETED = Pattern.compile("(.*?) ?[(\\[]([^()\\[\\]]{1,12})[)\\]]");
    private static final Pattern SUFFIXED = Pattern.compile("(?iu)(.+)[ _/]([uµμmn]V|V|\\p{L}*volts?)");
    private static final Pattern OTHER_UNIT = Pattern.compile("(?i)%|g|bpm|hz|°?c|degc|m/s.*|k?ohms?|mmhg|counts?");
    private static final Pattern TIME =
            Pattern.compile("t|times?|timestamps?|(elapsed|date|unix)(time)?|seconds|secs?");
    private static final Pattern NOT_A_VOLTAGE = Pattern.compile(
            "(sample|packet|frame|row)?s?(index|idx|counter|count|number|num|no|n|id)?|unnamed\\d*|epoch|battery"
                    + "|(label|class|marker|event|trigger|status|stim|seizure|note|comment|annotation)s?"
                    + "|(acc|accel|accelerometer|gyro|gyroscope)(channel)?[xyz\\d]?");

    static Column of(int index, String heading, String unitCell) {
        String name = TableWriter.unguarded(heading).replace('（', '(').replace('）', ')');
        Matcher bracketed = BRACKETED.matcher(name);
        if (bracketed.matches() && isUnit(bracketed.group(2))) {
            return new Column(index, bracketed.group(1), bracketed.group(2));
        }
        Matcher suffixed = SUFFIXED.matcher(name);
        if (suffixed.matches() && isUnit(suffixed.group(2))) {
            return new Column(index, suffixed.group(1), suffixed.group(2));
        }
        return new Column(index, name, bare(unitCell));
    }

    static boolean isUnit(String cell) {
        String text = bare(cell);
        return VoltageUnit.parse(text).isPresent()
                || Times.unitSeconds(text).isPresent()
                || OTHER_UNIT.matcher(text).matches();
    }

    private static String bare(String unit) {
        return unit.replaceAll("[()\\[\\]]", "");
    }

    boolean isTime() {
        return TIME.matcher(Heading.of(label).key()).matches();
    }

    OptionalDouble unitSeconds() {
        return unit.isEmpty() ? Heading.of(label).unitSeconds() : Times.unitSeconds(unit);
    }

    Optional<VoltageUnit> voltage() {
        return VoltageUnit.parse(unit);
    }

    boolean mayBeVoltage() {
        return voltage().isPresent()
                || (unit.isEmpty()
                        && !isTime()
                        && !NOT_A_VOLTAGE.matcher(Heading.of(label).key()).matches());
    }
}
