package org.ictal.host.labels;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ictal.host.text.Heading;
import org.ictal.host.text.Row;
import org.ictal.host.text.Table;

/** Which column of a table of events holds what; -1 where there is none. */
record EventColumns(Row header, int onset, int end, int duration, int type, int file, int recordingDuration) {
    static final int NONE = -1;

    private static final String OF_SEIZURE = "(seizure|sz|event)?";
    private static final Pattern ONSET = Pattern.compile(OF_SEIZURE + "(onset|start|begin|from)(time)?");
    private static final Pattern END = Pattern.compile(OF_SEIZURE + "(end|offset|stop|finish|to)(time)?");
    private static final Pattern DURATION = Pattern.compile(OF_SEIZURE + "(duration|dur|length)");
    private static final Pattern FILE = Pattern.compile("(file|recording|record|edf)(name|file)?");
    private static final Pattern RECORDING_DURATION = Pattern.compile("recordingduration");
    private static final int MOST_TITLE_ROWS = 50;
    /** In order of preference. */
    private static final List<Pattern> TYPES = Stream.of(
                    "eventtype",
                    "trialtype",
                    "(seizure|sz)?type",
                    "label|class",
                    "event|annotation|description|seizure")
            .map(Pattern::compile)
            .toList();

    /** From the row that names an onset, and an end or a duration. */
    static Optional<EventColumns> named(Table table) {
        return table.sample().stream()
                .limit(MOST_TITLE_ROWS)
                .filter(row -> row.width() > 1 && Double.isNaN(table.number(row.cell(0))))
                .map(EventColumns::of)
                .filter(columns -> columns.onset != NONE && (columns.end != NONE || columns.duration != NONE))
                .findFirst();
    }

    /** Onset, end and perhaps a type, from the first row that begins with a time. TUSZ's {@code .tse} is so. */
    static Optional<EventColumns> unnamed(Table table) {
        for (Row row : table.sample()) {
            if (!row.cell(0).isEmpty() && Character.isDigit(row.cell(0).charAt(0))) {
                boolean typed = row.width() > 2 && Double.isNaN(table.number(row.cell(2)));
                Row above = new Row(row.line() - 1, List.of());
                return row.width() == 2 || typed
                        ? Optional.of(new EventColumns(above, 0, 1, NONE, 2, NONE, NONE))
                        : Optional.empty();
            }
            if (row.width() > 1 && !row.isComment() && !row.cell(0).equalsIgnoreCase("version")) {
                return Optional.empty(); // Names that we do not know: the second might be a duration.
            }
        }
        return Optional.empty();
    }

    private static EventColumns of(Row row) {
        List<String> keys =
                row.cells().stream().map(cell -> Heading.of(cell).key()).toList();
        int type = TYPES.stream()
                .mapToInt(name -> find(keys, name))
                .filter(column -> column != NONE)
                .findFirst()
                .orElse(NONE);
        return new EventColumns(
                row,
                find(keys, ONSET),
                find(keys, END),
                find(keys, DURATION),
                type,
                find(keys, FILE),
                find(keys, RECORDING_DURATION));
    }

    private static int find(List<String> keys, Pattern name) {
        return IntStream.range(0, keys.size())
                .filter(column -> name.matcher(keys.get(column)).matches())
                .findFirst()
                .orElse(NONE);
    }

    double unitSeconds(int column) {
        return Heading.of(header.cell(column)).unitSeconds().orElse(1);
    }
}
