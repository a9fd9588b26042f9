package org.ictal.host.files;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.ictal.recording.AtomicFile;

/**
 * Writes CSV or TSV atomically, in UTF-8. A cell that a spreadsheet would run as a formula gets a
 * leading apostrophe; numbers stay numbers. The file appears at {@link #commit}, and not without it.
 */
public final class TableWriter implements Closeable {
    private static final String FORMULA_STARTS = "=+-@";
    private static final Pattern NUMBER = Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?");
    private static final int MOST_DECIMALS = 9;
    /** Below this a double holds every whole number. */
    private static final double LARGEST_EXACT = 1e15;

    private final AtomicFile file;
    private final CsvWriter writer;

    private TableWriter(Path path, char separator) throws IOException {
        file = AtomicFile.create(path);
        writer = CsvWriter.builder()
                .fieldSeparator(separator)
                .lineDelimiter(LineDelimiter.LF)
                .build(new OutputStreamWriter(file.stream(), StandardCharsets.UTF_8));
    }

    public static TableWriter csv(Path path) throws IOException {
        return new TableWriter(path, ',');
    }

    public static TableWriter tsv(Path path) throws IOException {
        return new TableWriter(path, '\t');
    }

    /** A number with exactly this many decimals, in any locale; empty for NaN. Much faster than a format. */
    public static String number(double value, int decimals) {
        if (Double.isNaN(value)) {
            return "";
        }
        long scale = (long) Math.pow(10, Math.min(decimals, MOST_DECIMALS));
        if (!(Math.abs(value) * scale < LARGEST_EXACT)) {
            return Double.toString(value);
        }
        long steps = Math.round(Math.abs(value) * scale);
        StringBuilder text = new StringBuilder(value < 0 && steps > 0 ? "-" : "").append(steps / scale);
        if (scale > 1) {
            int point = text.length();
            text.append(scale + steps % scale).setCharAt(point, '.');
        }
        return text.toString();
    }

    public void row(String... cells) {
        row(List.of(cells));
    }

    public void row(List<String> cells) {
        String[] safe = new String[cells.size()];
        for (int index = 0; index < safe.length; index++) {
            String cell = cells.get(index);
            safe[index] = wouldRun(cell) ? "'" + cell : cell;
        }
        writer.writeRecord(safe);
    }

    /** Undoes the apostrophe, so that a label we wrote reads back as it was. */
    static String unguarded(String cell) {
        return cell.startsWith("'") && wouldRun(cell.substring(1)) ? cell.substring(1) : cell;
    }

    private static boolean wouldRun(String cell) {
        String bare = cell.stripLeading();
        return !bare.isEmpty()
                && FORMULA_STARTS.indexOf(bare.charAt(0)) >= 0
                && !NUMBER.matcher(cell).matches();
    }

    public void commit() throws IOException {
        writer.close();
        file.commit();
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
