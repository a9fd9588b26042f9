package org.ictal.host.files;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.ictal.host.text.Row;
import org.ictal.host.text.Table;
import org.ictal.host.text.Times;

/** A table's column of times. Even steps give the rate, and a long step is a gap. */
final class TimeColumn {
    /** Slower than this, the column is more likely a count or in milliseconds than EEG in seconds. */
    private static final double SLOWEST_HZ = 1.5;

    private static final double OUTLYING_SHARE = 0.05;
    /** Rounding can double a step, as at 800 Hz in milliseconds. More than that is bursts. */
    private static final double MOST_UNEVEN = 2.1;

    private static final double GAP_STEPS = 1.5;
    private static final double JITTER_MARGIN = 1.2;
    /** Among times that come in bursts, only a silence this long is surely a gap. */
    private static final double BREAK_SECONDS = 2;

    private static final int RATE_DECIMALS = 6;
    private static final double RATE_ROUNDING = 1e-9;

    private final Table table;
    private final int column;
    private final double unitSeconds;
    private final long firstLine;
    private final Optional<LocalDateTime> start;
    private final boolean clock;
    private final boolean even;
    private final double gapSeconds;
    private final double jitterSeconds;

    TimeColumn(Table table, int column, OptionalDouble unit, List<Row> data) {
        this.table = table;
        this.column = column;
        unitSeconds = unit.orElse(1);
        firstLine = data.get(0).line();
        start = Times.dateTime(data.get(0).cell(column));
        clock = !Double.isNaN(Times.clockSeconds(data.get(0).cell(column)));
        double[] steps = IntStream.range(1, data.size() > 2 ? data.size() - 1 : data.size())
                .mapToDouble(index -> step(secondsOf(data.get(index - 1)), secondsOf(data.get(index))))
                .sorted()
                .toArray();
        int outlying = (int) Math.ceil(steps.length * OUTLYING_SHARE);
        int lowest = Math.min(outlying, (steps.length - 1) / 2);
        double low = steps.length == 0 ? 0 : steps[lowest];
        double median = steps.length == 0 ? 0 : steps[(steps.length - 1) / 2];
        double high = steps.length == 0 ? 0 : steps[steps.length - 1 - lowest];
        boolean plausible = unit.isPresent() || median < 1 / SLOWEST_HZ;
        even = low > 0 && high <= MOST_UNEVEN * median && plausible;
        jitterSeconds = IntStream.range(0, steps.length)
                .filter(index -> steps[index] >= 0 && steps[index] <= Math.max(high, GAP_STEPS * median))
                .mapToDouble(index -> Math.abs(steps[index] - median))
                .max()
                .orElse(0);
        if (even) {
            gapSeconds = Math.max(GAP_STEPS * median, JITTER_MARGIN * high);
        } else {
            gapSeconds = plausible ? BREAK_SECONDS : Double.POSITIVE_INFINITY;
        }
    }

    Optional<LocalDateTime> start() {
        return start;
    }

    double secondsOf(Row row) {
        String cell = row.cell(column);
        double seconds;
        if (start.isPresent()) {
            seconds = Times.dateTime(cell)
                    .map(time -> Times.secondsBetween(start.get(), time))
                    .orElse(Double.NaN);
        } else {
            seconds = clock ? Times.clockSeconds(cell) : table.number(cell) * unitSeconds;
        }
        if (Double.isNaN(seconds)) {
            throw table.badCell(row, column, "a time");
        }
        return seconds;
    }

    /** The frames missing between two rows. */
    long framesLost(double previous, double current, double rateHz, Row row) {
        double step = step(previous, current);
        if (even && step <= 0) {
            throw table.problem(row, "the time does not advance. Put the rows in time order, once each.");
        }
        return step > gapSeconds ? Math.max(0, Math.round(step * rateHz) - 1) : 0;
    }

    private double step(double previous, double current) {
        return clock && current < previous - Times.DAY_SECONDS / 2
                ? Times.untilNext(previous, current)
                : current - previous;
    }

    /** The simplest rate that the rounding of the times allows. Empty if the steps are uneven. */
    OptionalDouble rateHz() throws IOException {
        if (!even) {
            return OptionalDouble.empty();
        }
        double seconds = 0;
        long steps = 0;
        long runs = 1;
        double previous = Double.NaN;
        try (Table.Rows rows = table.rows()) {
            for (Row row = rows.next(), ahead; row != null; row = ahead) {
                ahead = rows.next();
                // The last row may be cut short inside its time.
                if (row.line() < firstLine || row.isComment() || (ahead == null && steps > 0)) {
                    continue;
                }
                double time = secondsOf(row);
                double step = step(previous, time);
                if (step > 0 && step <= gapSeconds) {
                    seconds += step;
                    steps++;
                } else if (step > gapSeconds) {
                    runs++;
                }
                previous = time;
            }
        }
        double measured = steps / seconds;
        if (!Double.isFinite(measured)) {
            return OptionalDouble.empty();
        }
        double leeway = measured * (2 * jitterSeconds * Math.sqrt((double) runs) / seconds + RATE_ROUNDING);
        return OptionalDouble.of(IntStream.rangeClosed(0, RATE_DECIMALS)
                .mapToDouble(decimals -> BigDecimal.valueOf(measured)
                        .setScale(decimals, RoundingMode.HALF_EVEN)
                        .doubleValue())
                .filter(rate -> Math.abs(rate - measured) <= leeway)
                .findFirst()
                .orElse(measured));
    }
}
