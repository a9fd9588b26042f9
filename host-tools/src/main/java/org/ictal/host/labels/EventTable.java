package org.ictal.host.labels;

import static org.ictal.host.labels.EventColumns.NONE;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.ictal.core.IctalException;
import org.ictal.host.files.Recordings;
import org.ictal.host.text.Row;
import org.ictal.host.text.Table;
import org.ictal.host.text.TextFile;
import org.ictal.recording.Recording;

/** A table with a row for each event: BIDS and SzCORE, TUSZ, or one that a person typed. */
final class EventTable {
    private static final double DURATIONS_DIFFER_SECONDS = 2;

    private final Table table;
    private final EventColumns columns;
    private final List<Row> rows = new ArrayList<>();
    private final String name;
    /** BIDS events may be of any kind, so there a row without a type is not taken for a seizure. */
    private final boolean generalEvents;

    EventTable(Path path) throws IOException {
        TextFile.requireSmall(path);
        table = Table.of(path);
        name = String.valueOf(path.getFileName());
        columns = EventColumns.named(table)
                .or(() -> EventColumns.unnamed(table))
                .orElseThrow(() -> new IctalException(
                        path + " has no row of column names. Begin it with 'onset,end' or 'onset,duration'."));
        generalEvents = name.matches("(?is)sub-.*_events\\.tsv") && columns.recordingDuration() == NONE;
        try (Table.Rows all = table.rows()) {
            for (Row row = all.next(); row != null; row = all.next()) {
                boolean repeatsHeader = row.cells().equals(columns.header().cells());
                if (row.line() > columns.header().line() && !isComment(row) && !repeatsHeader) {
                    rows.add(row);
                }
            }
        }
    }

    /** A first cell such as "#1" may just number the row. */
    private boolean isComment(Row row) {
        return row.isComment() && (columns.onset() == 0 || !row.cell(0).matches("# ?\\d+"));
    }

    boolean namesFiles() {
        return columns.file() != NONE;
    }

    /** Empty if the table names files, and not this one. */
    Optional<Draft> draftFor(Path path, Recording recording) {
        List<Row> own = rows.stream().filter(row -> concerns(row, path)).toList();
        if (own.isEmpty() && namesFiles()) {
            return Optional.empty();
        }
        Draft draft = new Draft(name);
        EventTimes times = new EventTimes(table, recording);
        for (Row row : own) {
            add(row, times, draft);
        }
        boolean szCore = columns.recordingDuration() != NONE;
        boolean background = !draft.spansOf(Meaning.BACKGROUND).isEmpty();
        if (szCore ? !own.isEmpty() : (background || (own.isEmpty() && !generalEvents))) {
            draft.exhaustive();
            if (own.stream().map(this::meaningOf).allMatch(meaning -> meaning == Meaning.ARTEFACT)) {
                draft.warn(name + " lists " + (own.isEmpty() ? "nothing" : "only artefacts")
                        + ", so the recording counts as seizure-free.");
            }
        }
        double stated = own.isEmpty() ? Double.NaN : table.number(own.get(0).cell(columns.recordingDuration()));
        if (Math.abs(stated - recording.durationSeconds()) > DURATIONS_DIFFER_SECONDS) {
            draft.warn(name + " describes a recording of " + Draft.seconds(stated) + ", and this one lasts "
                    + Draft.seconds(recording.durationSeconds()) + ".");
        }
        return Optional.of(draft);
    }

    private boolean concerns(Row row, Path path) {
        if (!namesFiles()) {
            return true;
        }
        String listed = row.cell(columns.file());
        if (listed.isEmpty()) {
            throw table.problem(row, "the row names no recording. Fill in the file's name on every row.");
        }
        String file = String.valueOf(path.getFileName());
        String bare = listed.substring(Math.max(listed.lastIndexOf('/'), listed.lastIndexOf('\\')) + 1);
        String whole = ("/" + listed.replace('\\', '/').replaceFirst("^\\./", "")).toLowerCase(Locale.ROOT);
        if (bare.length() < listed.length()) {
            return path.toAbsolutePath()
                    .toString()
                    .replace('\\', '/')
                    .toLowerCase(Locale.ROOT)
                    .endsWith(whole);
        }
        return bare.equalsIgnoreCase(file) || bare.equalsIgnoreCase(Recordings.nameOf(path));
    }

    private Meaning meaningOf(Row row) {
        String text = row.cell(columns.type());
        if (absent(text)) {
            return generalEvents || columns.recordingDuration() != NONE ? Meaning.UNKNOWN : Meaning.SEIZURE;
        }
        Meaning meaning = Meaning.of(text, !generalEvents);
        boolean ofSeizures = name.toLowerCase(Locale.ROOT).matches("(?s).*seizures\\.\\w+")
                || columns.header()
                        .cell(columns.type())
                        .toLowerCase(Locale.ROOT)
                        .matches("seizure.?type");
        return meaning == Meaning.UNKNOWN && ofSeizures ? Meaning.SEIZURE : meaning;
    }

    private void add(Row row, EventTimes times, Draft draft) {
        String text = row.cell(columns.type());
        if (absent(row.cell(columns.onset()))
                && absent(row.cell(columns.end()))
                && (namesFiles() || !absent(text))
                && (absent(text) || meaningOf(row) == Meaning.SEIZURE_FREE || meaningOf(row) == Meaning.BACKGROUND)) {
            draft.add(0, 0, Meaning.SEIZURE_FREE, "bckg"); // A file listed with no times has no seizures.
            return;
        }
        int named = columns.header().width();
        if (table.commaSeparated()
                && named > 0
                && row.width() > named
                && !Double.isNaN(table.number(row.cell(named)))) {
            throw table.problem(row, "the row has more numbers than there are columns. Write decimals with a point.");
        }
        boolean timeOfDay = times.isTimeOfDay(row, columns.onset());
        double onset = times.instant(row, columns.onset(), columns.unitSeconds(columns.onset()), timeOfDay);
        double end = onset;
        if (!absent(row.cell(columns.end()))) {
            end = times.instant(row, columns.end(), columns.unitSeconds(columns.end()), timeOfDay);
        } else if (!absent(row.cell(columns.duration()))) {
            end += EventTimes.length(table, row.cell(columns.duration()), columns.unitSeconds(columns.duration()));
            if (!Double.isFinite(end)) {
                throw table.badCell(row, columns.duration(), "a duration");
            }
        }
        if (end < onset) {
            throw table.problem(row, "the event ends before it begins. Correct its times, or name the columns.");
        }
        draft.add(
                onset, end, meaningOf(row), absent(text) && meaningOf(row) == Meaning.SEIZURE ? Seizure.UNTYPED : text);
    }

    private static boolean absent(String cell) {
        return cell.isEmpty() || cell.equalsIgnoreCase("n/a") || cell.equals("-");
    }
}
