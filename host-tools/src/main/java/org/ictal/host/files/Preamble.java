package org.ictal.host.files;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ictal.host.text.Row;
import org.ictal.host.text.Table;
import org.ictal.host.text.Times;
import org.ictal.recording.VoltageUnit;

/**
 * The start of a table of samples, split where the numbers begin.
 *
 * @param notes titles, comments and column names
 * @param data the first rows after them
 */
record Preamble(List<Row> notes, List<Row> data) {
    private static final int MOST_NOTES = 100;
    private static final Pattern RATE = Pattern.compile(
            "(?i)\\b(?:sampl(?:e|ing)[ _]?(?:rate|freq(?:uency)?)|s?rate|fs|sfreq)(?:[ _(\\[]+hz[)\\]]?)?[ =:]+"
                    + "(\\d{1,9}(?:[., ]\\d{1,9})?) ?(k?)");
    private static final Pattern UNIT = Pattern.compile("(?i)\\bunits?[ =:]+(\\p{L}+)");

    static Preamble of(Table table) {
        List<Row> sample = table.sample();
        for (int index = 0; index < Math.min(sample.size(), MOST_NOTES); index++) {
            if (holdsSamples(table, sample.get(index))) {
                return new Preamble(
                        sample.subList(0, index),
                        sample.subList(index, sample.size()).stream()
                                .filter(row -> !row.isComment())
                                .toList());
            }
        }
        return new Preamble(sample, List.of());
    }

    private static boolean holdsSamples(Table table, Row row) {
        List<String> cells =
                row.cells().stream().filter(cell -> !cell.isEmpty()).toList();
        long values = cells.stream().filter(cell -> isValue(table, cell)).count();
        return isValue(table, cells.get(0)) && 2 * values > cells.size();
    }

    private static boolean isValue(Table table, String cell) {
        return !Double.isNaN(table.number(cell))
                || cell.equalsIgnoreCase("nan")
                || !Double.isNaN(Times.clockSeconds(cell))
                || Times.dateTime(cell).isPresent();
    }

    Optional<Matcher> find(Pattern pattern) {
        return notes.stream()
                .map(row -> pattern.matcher(row.text()))
                .filter(Matcher::find)
                .findFirst();
    }

    /** A decimal comma in a comma-separated file has become a space by now. */
    OptionalDouble rateHz() {
        return find(RATE).stream()
                .mapToDouble(rate -> Double.parseDouble(rate.group(1).replaceAll("[, ]", "."))
                        * (rate.group(2).isEmpty() ? 1 : 1000))
                .findFirst();
    }

    Optional<VoltageUnit> unit() {
        return find(UNIT).flatMap(unit -> VoltageUnit.parse(unit.group(1)));
    }
}
