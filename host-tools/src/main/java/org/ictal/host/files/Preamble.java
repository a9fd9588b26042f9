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
                int first = index;
                while (first > 1
                        && isDamagedData(table, sample.get(first - 2), sample.get(first - 1), sample.get(index))) {
                    first--;
                }
                return new Preamble(
                        sample.subList(0, first),
                        sample.subList(first, sample.size()).stream()
                                .filter(row -> !row.isComment())
                                .toList());
            }
        }
        return new Preamble(sample, List.of());
    }

    private static boolean holdsSamples(Table table, Row row) {
        long cells = row.cells().stream().filter(cell -> !cell.isEmpty()).count();
        long values = values(table, row);
        if (isValue(table, row.cell(0))) {
            return 2 * values > cells || values > 1;
        }
        return 2 * values > cells && values > 1 && !row.isComment() && !namesNumberedColumns(row);
    }

    /** As in {@code time,1,2,3}, or in pandas' {@code ,0,1,2}. */
    private static boolean namesNumberedColumns(Row row) {
        return row.cell(0).isEmpty()
                ? row.cell(1).equals("0") && row.cell(2).equals("1")
                : Column.of(0, row.cell(0), "").isTime();
    }

    /** A row with a slip in it, under the names and above good rows, must not pass for the names. */
    private static boolean isDamagedData(Table table, Row above, Row row, Row good) {
        return above.width() == good.width()
                && row.width() == good.width()
                && values(table, row) > 0
                && !namesNumberedColumns(row)
                && !row.isComment();
    }

    private static long values(Table table, Row row) {
        return row.cells().stream().filter(cell -> isValue(table, cell)).count();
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
