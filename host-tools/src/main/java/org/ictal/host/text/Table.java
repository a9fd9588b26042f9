package org.ictal.host.text;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.Closeable;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Pattern;
import org.ictal.core.IctalException;
import org.jspecify.annotations.Nullable;

/** A text table whose encoding, separator and decimal mark are found from its first lines. */
public final class Table {
    private static final int SAMPLE_ROWS = 600;
    private static final int LONGEST_CELL = 1 << 20;
    private static final Pattern DECLARED_SEPARATOR = Pattern.compile("(?i)sep=.");

    private final Path path;
    private final char separator;
    private final List<Row> sample = new ArrayList<>();
    private final NumberStyle style;

    private Table(Path path, String head, char separator) throws IOException {
        this.path = path;
        this.separator = separator;
        try (Rows rows = new Rows(new StringReader(head))) {
            for (Row row = rows.next(); row != null && sample.size() < SAMPLE_ROWS; row = rows.next()) {
                sample.add(row);
            }
        }
        style = NumberStyle.of(sample, separator);
    }

    public static Table of(Path path) throws IOException {
        if (TextFile.isBinary(path)) {
            throw new IctalException(path + " is not text. If it is a workbook, save it as CSV.");
        }
        String head = TextFile.headText(path);
        return new Table(path, head, Separators.of(head, SAMPLE_ROWS));
    }

    /** The same file as one column, for when its commas turn out to be decimal marks. */
    public Table withDecimalCommas() throws IOException {
        return new Table(path, TextFile.headText(path), ';');
    }

    public Path path() {
        return path;
    }

    public boolean commaSeparated() {
        return separator == ',';
    }

    /** The first few hundred rows. In a long file the last of them may be incomplete. */
    public List<Row> sample() {
        return sample;
    }

    /** Whether the sample is the whole table. */
    public boolean isShort() {
        return sample.size() < SAMPLE_ROWS;
    }

    /** Streams the rows that are not blank. */
    public Rows rows() throws IOException {
        return new Rows(TextFile.open(path));
    }

    /** NaN if the cell is not a number. */
    public double number(String cell) {
        return style.parse(cell);
    }

    public IctalException problem(Row row, String message) {
        return TextFile.problem(path, row.line(), message);
    }

    /** For a cell that should have been {@code wanted}, such as "a number". */
    public IctalException badCell(Row row, int column, String wanted) {
        String cell = row.cell(column);
        String where = " in column " + (column + 1);
        if (style.ambiguous(cell)) {
            return problem(
                    row,
                    TextFile.quote(cell) + where
                            + " could be a decimal or thousands. Save the numbers without thousands separators.");
        }
        return problem(row, TextFile.quote(cell) + where + " is not " + wanted + ". Correct it.");
    }

    /** One pass over the table. */
    public final class Rows implements Closeable {
        private final CsvReader<CsvRecord> reader;
        private final Iterator<CsvRecord> records;
        private long line;

        private Rows(Reader source) {
            reader = CsvReader.builder()
                    .fieldSeparator(separator)
                    .ignoreDifferentFieldCount(true)
                    .acceptCharsAfterQuotes(true)
                    .maxBufferSize(LONGEST_CELL)
                    .ofCsvRecord(source);
            records = reader.iterator();
        }

        /** Null at the end. */
        public @Nullable Row next() throws IOException {
            try {
                while (records.hasNext()) {
                    Row row = rowOf(records.next());
                    if (row.width() > 0 && !(line == 1 && declaresSeparator(row))) {
                        return row;
                    }
                }
                return null;
            } catch (CsvParseException tooLong) {
                throw TextFile.problem(
                        path, line + 1, "the row is too long, or a quote is not closed. Save one row a line.");
            } catch (UncheckedIOException unreadable) {
                throw unreadable.getCause();
            }
        }

        private boolean declaresSeparator(Row row) {
            return DECLARED_SEPARATOR
                    .matcher(String.join(String.valueOf(separator), row.cells()))
                    .lookingAt();
        }

        private Row rowOf(CsvRecord record) {
            line = record.getStartingLineNumber();
            List<String> cells = new ArrayList<>(record.getFieldCount());
            for (int index = 0; index < record.getFieldCount(); index++) {
                String cell = TextFile.trim(record.getField(index));
                if (cell.indexOf('\n') >= 0 || cell.indexOf('\r') >= 0) {
                    requireNoRowsIn(cell);
                    cell = cell.replaceAll("\\s+", " ");
                }
                if (cell.length() > 1 && cell.startsWith("\"") && cell.endsWith("\"")) {
                    cell = cell.substring(1, cell.length() - 1); // The quote followed a space.
                }
                if (separator != ' ' || !cell.isEmpty()) {
                    cells.add(cell);
                }
            }
            return new Row(line, cells);
        }

        /** A note may span lines, but a stray quote would swallow the rows after it unseen. */
        private void requireNoRowsIn(String cell) {
            if (cell.lines()
                    .skip(1)
                    .anyMatch(
                            part -> part.indexOf(separator) > 0 && part.chars().anyMatch(Character::isDigit))) {
                throw TextFile.problem(path, line, "a quote opens and is not closed on that line. Remove it.");
            }
        }

        @Override
        public void close() throws IOException {
            reader.close();
        }
    }
}
