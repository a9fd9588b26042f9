package org.ictal.host.files;

import java.io.IOException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.ictal.core.IctalException;
import org.ictal.core.signal.SignalFormat;
import org.ictal.host.text.Heading;
import org.ictal.host.text.Row;
import org.ictal.host.text.Table;
import org.ictal.host.text.Times;
import org.ictal.recording.Limits;

/**
 * OpenBCI GUI text and BrainFlow CSV: a packet counter, the channels in microvolts, then other columns.
 * Time comes from the counter and the rate. The host's stamps arrive in bursts, so they only measure
 * breaks too long for the counter to show.
 */
final class OpenBciRows implements SampleRows {
    private static final Pattern GUI = Pattern.compile("(?i)^% ?(OpenBCI|OBCI)|sample index exg channel");
    private static final Pattern CHANNELS = Pattern.compile("(?i)number of channels[ =]+(\\d{1,4})");
    private static final int GANGLION = 4;
    private static final int CYTON = 8;
    private static final int DAISY = 16;
    /** BrainFlow writes no header, but the column of its time stamp tells the board. */
    private static final Map<Integer, Integer> CHANNELS_BY_STAMP_COLUMN = Map.of(13, GANGLION, 22, CYTON, 30, DAISY);

    private static final double GANGLION_RATE_HZ = 200;
    private static final double CYTON_RATE_HZ = 250;
    private static final List<Double> BOARD_RATES_HZ =
            List.of(125.0, 200.0, 250.0, 400.0, 500.0, 800.0, 1000.0, 1600.0, 2000.0, 4000.0, 8000.0, 16_000.0);
    /** At the default gain of 24. */
    private static final double CYTON_FULL_SCALE_MICROVOLTS = 187_500;

    private static final double EARLIEST_UNIX_SECONDS = 1e9;
    private static final double LATEST_UNIX_SECONDS = 1e10;
    private static final double MILLIS_PER_SECOND = 1000;
    private static final double USUAL_RATE_LEEWAY = 1.5;
    private static final double BREAK_SECONDS = 2;
    /** With the counter in step, a shorter silence is the host stalling and then catching up. */
    private static final double STALL_SECONDS = 30;

    private final Table table;
    private final Preamble preamble;
    private final boolean gui;
    private final List<Row> data;
    private final int channels;
    private final int stampColumn;
    private final int wholeWidth;
    private final PacketCounter counter;
    private final double rateHz;

    OpenBciRows(Table table, Preamble preamble, ReadOptions options) throws IOException {
        this.table = table;
        this.preamble = preamble;
        gui = preamble.find(GUI).isPresent();
        data = preamble.data();
        if (data.isEmpty()) {
            throw new IctalException("it has an OpenBCI header but no samples. Record again with the stream started.");
        }
        Row typical = data.get(data.size() > 2 ? 1 : 0);
        stampColumn = stampColumn(table, typical);
        channels = countChannels(typical);
        Limits.check(channels, CYTON_RATE_HZ, 0);
        wholeWidth = data.stream()
                .limit(Math.max(1, data.size() - 1))
                .mapToInt(Row::width)
                .filter(width -> width > channels)
                .min()
                .orElse(channels + 1);
        counter = PacketCounter.learn(
                data.stream().mapToLong(row -> (long) table.number(row.cell(0))).toArray(), channels);
        OptionalDouble stated = preamble.rateHz();
        if (stated.isPresent()) {
            // Early GUIs state the radio's packet rate, of which a Daisy's sample takes two.
            rateHz = stated.getAsDouble() / (stated.getAsDouble() == CYTON_RATE_HZ ? counter.step() : 1);
        } else {
            rateHz = options.rateHz().isPresent() ? options.rateHz().getAsDouble() : measuredRateHz();
        }
    }

    static boolean recognises(Table table, Preamble preamble) {
        if (preamble.find(GUI).isPresent()) {
            // With its columns rearranged it is just a table.
            return preamble.notes().stream()
                    .flatMap(row -> row.cells().stream().skip(1))
                    .noneMatch(OpenBciRows::namesCounter);
        }
        if (preamble.data().isEmpty()) {
            return false;
        }
        Row first = preamble.data().get(0);
        int stamp = stampColumn(table, first);
        boolean named = preamble.notes().stream().anyMatch(row -> row.width() == first.width());
        return !named && CHANNELS_BY_STAMP_COLUMN.containsKey(stamp) && first.width() <= stamp + 2;
    }

    private static boolean namesCounter(String cell) {
        return Heading.of(cell).key().equals("sampleindex");
    }

    private static int stampColumn(Table table, Row row) {
        return IntStream.range(1, row.width())
                .filter(column -> !Double.isNaN(unixSeconds(table.number(row.cell(column)))))
                .findFirst()
                .orElse(-1);
    }

    private static double unixSeconds(double stamp) {
        double seconds = stamp < LATEST_UNIX_SECONDS ? stamp : stamp / MILLIS_PER_SECOND;
        return seconds >= EARLIEST_UNIX_SECONDS && seconds < LATEST_UNIX_SECONDS ? seconds : Double.NaN;
    }

    private double stampOf(Row row) {
        return unixSeconds(table.number(row.cell(stampColumn)));
    }

    private int countChannels(Row typical) {
        Optional<Integer> stated = preamble.find(CHANNELS).map(count -> Integer.parseInt(count.group(1)));
        if (stated.isPresent() && stated.get() > 0) {
            return stated.get();
        }
        if (CHANNELS_BY_STAMP_COLUMN.containsKey(stampColumn)) {
            return CHANNELS_BY_STAMP_COLUMN.getOrDefault(stampColumn, CYTON);
        }
        long values = IntStream.range(1, stampColumn > 0 ? stampColumn : typical.width())
                .takeWhile(column -> !Double.isNaN(table.number(typical.cell(column))))
                .count();
        if (values >= DAISY) {
            return DAISY;
        }
        return values >= CYTON ? CYTON : GANGLION;
    }

    /** The board's usual rate, unless a long run of time stamps shows that it was set to another. */
    private double measuredRateHz() throws IOException {
        if (stampColumn < 0) {
            throw new IctalException(
                    "it states no sample rate and has no time stamps." + " Give --rate; a Cyton's default is 250.");
        }
        double seconds = 0;
        long steps = 0;
        double previous = Double.NaN;
        try (Table.Rows rows = table.rows()) {
            for (Row row = rows.next(); row != null && seconds < 2 * STALL_SECONDS; row = rows.next()) {
                double stamp = stampOf(row);
                if (Math.abs(stamp - previous) < BREAK_SECONDS) {
                    seconds += stamp - previous;
                    steps++;
                }
                previous = stamp;
            }
        }
        double usual = channels == GANGLION ? GANGLION_RATE_HZ : CYTON_RATE_HZ / counter.step();
        double measured = steps / seconds;
        if (seconds < BREAK_SECONDS || Math.abs(Math.log(measured / usual)) < Math.log(USUAL_RATE_LEEWAY)) {
            return usual;
        }
        return BOARD_RATES_HZ.stream()
                .min(Comparator.comparingDouble(rate -> Math.abs(Math.log(rate / measured))))
                .orElseThrow();
    }

    @Override
    public String kind() {
        return gui ? "OpenBCI GUI text" : "BrainFlow CSV";
    }

    /** The GUI's own names, unless someone has typed electrodes over them. */
    @Override
    public List<String> labels() {
        Optional<Row> names = preamble.notes().stream()
                .filter(row -> namesCounter(row.cell(0)) && row.width() > channels)
                .findFirst();
        return IntStream.range(0, channels)
                .mapToObj(channel -> names.map(row -> row.cell(channel + 1)).orElse("EXG Channel " + channel))
                .toList();
    }

    @Override
    public double rateHz() {
        return rateHz;
    }

    /** A Unix stamp carries no zone, so it is read in this computer's unless the row also gives the time of day. */
    @Override
    public Optional<LocalDateTime> start() {
        return data.stream().filter(row -> !blank(row)).findFirst().flatMap(first -> {
            double stamp = stampOf(first);
            Optional<LocalDateTime> written = Times.dateTime(first.cell(first.width() - 1));
            if (written.isPresent() || Double.isNaN(stamp)) {
                return written;
            }
            Instant instant = Instant.ofEpochMilli(Math.round(stamp * MILLIS_PER_SECOND));
            LocalDateTime here = LocalDateTime.ofInstant(instant, ZoneId.systemDefault());
            return Optional.of(first.cells().stream()
                    .map(Times::clockSeconds)
                    .filter(clock -> !Double.isNaN(clock))
                    .findFirst()
                    .map(clock -> nearest(here, clock))
                    .orElse(here));
        });
    }

    private static LocalDateTime nearest(LocalDateTime time, double secondOfDay) {
        return Times.plus(time, Math.IEEEremainder(secondOfDay - Times.secondOfDay(time), Times.DAY_SECONDS));
    }

    private boolean blank(Row row) {
        return IntStream.rangeClosed(1, channels).allMatch(column -> table.number(row.cell(column)) == 0);
    }

    @Override
    public SignalFormat format(ValueRanges ranges, List<String> warnings) {
        boolean defaultGain = channels >= CYTON && ranges.largestMagnitude() <= CYTON_FULL_SCALE_MICROVOLTS + 1;
        return new SignalFormat(labels(), rateHz, defaultGain ? CYTON_FULL_SCALE_MICROVOLTS : Double.POSITIVE_INFINITY);
    }

    @Override
    public Decoder newDecoder() {
        return new CountedRows();
    }

    private final class CountedRows implements Decoder {
        private final long firstLine = data.get(0).line();
        private boolean started;
        private boolean droppedZeros;
        private long previousCount;
        private double previousStamp;
        private long invalidRows;
        private long firstInvalidLine;

        @Override
        public long decode(Row row, boolean last, float[] microvolts) {
            if (row.line() < firstLine) {
                return NO_SAMPLE;
            }
            if (row.line() == firstLine && blank(row)) {
                droppedZeros = true;
                return NO_SAMPLE;
            }
            double count = table.number(row.cell(0));
            boolean valid = row.width() >= wholeWidth && count >= 0 && count <= Integer.MAX_VALUE;
            for (int channel = 0; valid && channel < channels; channel++) {
                microvolts[channel] = (float) table.number(row.cell(channel + 1));
                valid = Float.isFinite(microvolts[channel]);
            }
            if (!valid) {
                firstInvalidLine = invalidRows++ == 0 ? row.line() : firstInvalidLine;
                return NO_SAMPLE;
            }
            double stamp = stampOf(row);
            long lost = started ? lostBefore((long) count, stamp) : 0;
            started = true;
            previousCount = (long) count;
            previousStamp = stamp;
            return lost;
        }

        private long lostBefore(long count, double stamp) {
            long lost = counter.samplesLost(previousCount, count);
            double silence = stamp - previousStamp;
            return silence > (lost > 0 ? BREAK_SECONDS : STALL_SECONDS) ? Math.round(silence * rateHz) : lost;
        }

        @Override
        public List<String> warnings() {
            List<String> warnings = new ArrayList<>();
            if (droppedZeros) {
                warnings.add("The first row is all zeros, and is left out.");
            }
            if (invalidRows > 0) {
                warnings.add("Rows that are cut short or not numbers are left out: " + invalidRows
                        + ", the first on line " + firstInvalidLine + ".");
            }
            return warnings;
        }
    }
}
