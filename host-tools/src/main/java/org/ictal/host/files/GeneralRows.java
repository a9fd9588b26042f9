package org.ictal.host.files;

import java.io.IOException;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.IntStream;
import org.ictal.core.IctalException;
import org.ictal.core.signal.SignalFormat;
import org.ictal.host.text.Row;
import org.ictal.host.text.Table;
import org.ictal.recording.VoltageUnit;

/** Any table with a row for each sample and a column for each channel, with or without names and times. */
final class GeneralRows implements SampleRows {
    private static final Set<String> MISSING = Set.of("", "nan", "na", "n/a", "#n/a", "null", "none");
    /** EEG in microvolts spans more than this; in millivolts or volts it hardly ever does. */
    private static final double LEAST_PLAUSIBLE_MICROVOLTS = 5;

    private final Table table;
    private final long firstLine;
    private final int width;
    private final List<Column> channels = new ArrayList<>();
    private final List<String> leftOut = new ArrayList<>();
    private final Optional<TimeColumn> time;
    private final double rateHz;
    private final double[] scales;
    private final boolean unitAssumed;

    GeneralRows(Table table, Preamble preamble, ReadOptions options) throws IOException {
        this.table = table;
        List<Row> data = preamble.data();
        firstLine = data.get(0).line();
        List<Column> columns = columnsOf(preamble);
        width = columns.size();
        Optional<Column> timed = columns.stream().filter(Column::isTime).findFirst();
        for (Column column : columns) {
            if (column.mayBeVoltage() && !holdsText(column, data)) {
                channels.add(column);
            } else if (!timed.equals(Optional.of(column)) && !column.label().isEmpty()) {
                leftOut.add(column.label());
            }
        }
        if (channels.isEmpty()) {
            throw new IctalException("none of its columns holds a voltage. Give it a column for each channel.");
        }
        time = timed.map(column -> new TimeColumn(table, column.index(), column.unitSeconds(), data));

        Optional<VoltageUnit> common = preamble.unit().or(options::unit);
        boolean unitUnknown = common.isEmpty()
                && channels.stream().anyMatch(column -> column.voltage().isEmpty());
        // The layout that 'convert' writes is in microvolts by definition.
        unitAssumed = unitUnknown && columns.get(0).label().equalsIgnoreCase("time");
        scales = channels.stream()
                .map(column -> column.voltage().or(() -> common).orElse(VoltageUnit.MICROVOLT))
                .mapToDouble(VoltageUnit::microvolts)
                .toArray();

        OptionalDouble rate = preamble.rateHz();
        rate = rate.isEmpty() && time.isPresent() ? time.get().rateHz() : rate;
        rate = rate.isEmpty() ? options.rateHz() : rate;
        if (rate.isEmpty() && time.isPresent()) {
            throw new IctalException("its times do not rise in even steps of under a second, so they give no rate."
                    + " Give --rate, or name the column's unit as in 'time (ms)'.");
        }
        ReadOptions.requireKnown(rate.isPresent(), !unitUnknown || unitAssumed);
        rateHz = rate.orElseThrow();
    }

    /** The names are the last note that is as wide as the data; a row of units may follow them. */
    private static List<Column> columnsOf(Preamble preamble) {
        int width = preamble.data().get(0).width();
        List<Row> notes = new ArrayList<>(preamble.notes());
        Row units = new Row(0, List.of());
        if (notes.size() > 1 && holdsUnits(notes.get(notes.size() - 1))) {
            units = notes.remove(notes.size() - 1);
        }
        notes.removeIf(row -> row.width() < width || (row.isComment() && (width == 1 || row.width() > width)));
        if (notes.isEmpty()) {
            requireNoNarrowHeader(preamble, width);
            return IntStream.range(0, width)
                    .mapToObj(index -> new Column(index, "Channel " + (index + 1), ""))
                    .toList();
        }
        Row names = notes.get(notes.size() - 1);
        List<Column> columns = new ArrayList<>();
        for (int index = 0; index < names.width(); index++) {
            String name = index == 0 ? names.cell(0).replaceFirst("^[#%] *", "") : names.cell(index);
            columns.add(Column.of(index, name, units.cell(index)));
        }
        return columns;
    }

    /** Otherwise a time column would pass for a channel. */
    private static void requireNoNarrowHeader(Preamble preamble, int width) {
        for (Row row : preamble.notes()) {
            if (row.width() > 1 && Column.of(0, row.cell(0), "").isTime()) {
                throw new IctalException("line " + row.line() + " names " + row.width() + " columns, and the rows have "
                        + width + ". Name every column; with decimal commas, separate the columns by semicolons.");
            }
        }
    }

    private static boolean holdsUnits(Row row) {
        return row.cells().stream().allMatch(cell -> cell.isEmpty() || Column.isUnit(cell));
    }

    private boolean holdsText(Column column, List<Row> data) {
        List<String> cells = data.stream().map(row -> row.cell(column.index())).toList();
        return cells.stream().allMatch(cell -> Double.isNaN(table.number(cell)))
                && !cells.stream().allMatch(GeneralRows::missing);
    }

    private static boolean missing(String cell) {
        return MISSING.contains(cell.toLowerCase(Locale.ROOT));
    }

    @Override
    public String kind() {
        return "text table";
    }

    @Override
    public List<String> labels() {
        return channels.stream().map(Column::label).toList();
    }

    @Override
    public double rateHz() {
        return rateHz;
    }

    @Override
    public Optional<LocalDateTime> start() {
        return time.flatMap(TimeColumn::start);
    }

    @Override
    public SignalFormat format(ValueRanges ranges, List<String> warnings) {
        if (unitAssumed) {
            if (ranges.widestSpan() > 0 && ranges.widestSpan() < LEAST_PLAUSIBLE_MICROVOLTS) {
                throw new IctalException(
                        "it states no unit, and its values are small for microvolts. Give --unit uV, mV or V.");
            }
            warnings.add("No unit is stated, so it is read in microvolts, as 'convert' writes. Give --unit to say.");
        }
        if (!leftOut.isEmpty()) {
            warnings.add("Columns left out as not voltages: " + String.join(", ", leftOut) + ".");
        }
        return new SignalFormat(labels(), rateHz);
    }

    @Override
    public Decoder newDecoder() {
        return new TimedRows();
    }

    private final class TimedRows implements Decoder {
        private final List<String> warnings = new ArrayList<>();
        private double previousSeconds = Double.NaN;

        @Override
        public long decode(Row row, boolean last, float[] microvolts) {
            if (row.line() < firstLine) {
                return NO_SAMPLE;
            }
            boolean cutShort =
                    row.cells().size() <= channels.get(scales.length - 1).index();
            if (cutShort && last) {
                warnings.add("The last row, on line " + row.line() + ", is cut short and left out.");
                return NO_SAMPLE;
            }
            if (cutShort || row.width() > width) {
                throw table.problem(
                        row,
                        "the row has " + row.width() + " cells, and the table has " + width
                                + " columns. Correct or remove it.");
            }
            for (int channel = 0; channel < scales.length; channel++) {
                int column = channels.get(channel).index();
                microvolts[channel] = (float) (table.number(row.cell(column)) * scales[channel]);
                if (!Float.isFinite(microvolts[channel]) && !missing(row.cell(column))) {
                    throw table.badCell(row, column, "a number");
                }
            }
            if (time.isEmpty()) {
                return 0;
            }
            double seconds = time.get().secondsOf(row);
            long lost = time.get().framesLost(previousSeconds, seconds, rateHz, row);
            previousSeconds = seconds;
            return lost;
        }

        @Override
        public List<String> warnings() {
            return warnings;
        }
    }
}
