package org.ictal.host.labels;

import java.time.LocalDateTime;
import java.util.Comparator;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.ictal.host.text.Row;
import org.ictal.host.text.Table;
import org.ictal.host.text.TextFile;
import org.ictal.host.text.Times;
import org.ictal.recording.Recording;

/** Reads the times in a table of events as seconds into one recording. */
final class EventTimes {
    private static final Pattern WITH_UNIT = Pattern.compile("([\\d.,]{1,20}) ?(\\p{L}{1,12})");
    private static final Pattern MINUTES_SECONDS = Pattern.compile("\\d{1,4}:[0-5]\\d([.,]\\d{1,9})?");
    private static final Pattern YEAR_LAST = Pattern.compile("(\\d\\d?)[./-](\\d\\d?)[./-](\\d{4}) +(\\S.*)");
    private static final Pattern HALF_DAY = Pattern.compile("(?i).*m\\.?");

    private final Table table;
    private final Recording recording;

    EventTimes(Table table, Recording recording) {
        this.table = table;
        this.recording = recording;
    }

    /** A number, with or without a unit, or {@code mm:ss} or {@code h:mm:ss}. NaN for anything else. */
    static double length(Table table, String cell, double unitSeconds) {
        Matcher withUnit = WITH_UNIT.matcher(cell);
        if (withUnit.matches()) {
            return table.number(withUnit.group(1))
                    * Times.unitSeconds(withUnit.group(2)).orElse(Double.NaN);
        }
        if (MINUTES_SECONDS.matcher(cell).matches()) {
            int colon = cell.indexOf(':');
            return Integer.parseInt(cell.substring(0, colon)) * Times.MINUTE_SECONDS
                    + Double.parseDouble(cell.substring(colon + 1).replace(',', '.'));
        }
        return cell.contains(":") ? Times.clockSeconds(cell) : table.number(cell) * unitSeconds;
    }

    /** Whether {@code 14:05:30} is a time of day, which it is if only then does the onset fall in the recording. */
    boolean isTimeOfDay(Row row, int column) {
        String cell = row.cell(column);
        double clock = Times.clockSeconds(cell);
        if (Double.isNaN(clock) || HALF_DAY.matcher(cell).matches()) {
            return !Double.isNaN(clock);
        }
        if (recording.start().isEmpty()) {
            return false;
        }
        double elapsed = length(table, cell, 1);
        double byClock = Times.untilNext(Times.secondOfDay(recording.start().get()), clock);
        boolean clockFits = clock < Times.DAY_SECONDS && byClock < recording.durationSeconds();
        boolean startsAtMidnight = Times.secondOfDay(recording.start().get()) == 0;
        if (clockFits && !startsAtMidnight && elapsed < recording.durationSeconds()) {
            throw table.problem(
                    row,
                    TextFile.quote(cell) + " could be a time of day or the time since the start."
                            + " Write it in seconds, or with its date as in 2026-01-31 14:05:30.");
        }
        return clockFits && !startsAtMidnight;
    }

    double instant(Row row, int column, double unitSeconds, boolean timeOfDay) {
        String cell = row.cell(column);
        Optional<LocalDateTime> dated = Times.dateTime(cell).or(() -> yearLast(row, cell));
        double seconds;
        if (dated.isPresent()) {
            seconds = Times.secondsBetween(start(row), dated.get());
        } else if (timeOfDay) {
            seconds = Times.untilNext(Times.secondOfDay(start(row)), Times.clockSeconds(cell));
        } else {
            seconds = length(table, cell, unitSeconds);
        }
        if (!Double.isFinite(seconds)) {
            throw table.badCell(row, column, "a time such as 95.5, 0:01:35 or 2026-01-31 14:05:30");
        }
        return seconds;
    }

    /** Spreadsheets rewrite dates with the day or the month first. The one nearer the recording is meant. */
    private Optional<LocalDateTime> yearLast(Row row, String cell) {
        Matcher date = YEAR_LAST.matcher(cell);
        if (!date.matches()) {
            return Optional.empty();
        }
        return Stream.of("$3-$2-$1 $4", "$3-$1-$2 $4")
                .flatMap(order -> Times.dateTime(date.replaceFirst(order)).stream())
                .min(Comparator.comparingDouble(time -> Math.abs(Times.secondsBetween(start(row), time))));
    }

    private LocalDateTime start(Row row) {
        return recording
                .start()
                .orElseThrow(() -> table.problem(
                        row, "this is a time of day, and the recording does not say when it began. Use seconds."));
    }
}
