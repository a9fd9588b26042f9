package org.ictal.host.text;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ictal.core.Require;

/** A table for the terminal, each column as wide as its widest cell. */
public final class Columns {
    private static final double MILLIS_PER_SECOND = 1000;

    private final List<List<String>> rows = new ArrayList<>();

    /** A number to at most three decimals. */
    public static String brief(double value) {
        return Require.plain(Math.rint(value * MILLIS_PER_SECOND) / MILLIS_PER_SECOND);
    }

    public Columns row(Object... cells) {
        rows.add(Arrays.stream(cells)
                .map(cell -> TextFile.printable(cell instanceof Double number ? brief(number) : cell.toString()))
                .toList());
        return this;
    }

    public void print(PrintWriter out) {
        int[] widths = new int[rows.get(0).size()];
        for (List<String> row : rows) {
            Arrays.setAll(
                    widths, column -> Math.max(widths[column], row.get(column).length()));
        }
        for (List<String> row : rows) {
            StringBuilder line = new StringBuilder();
            for (int column = 0; column < widths.length; column++) {
                String cell = row.get(column);
                line.append(cell).append(" ".repeat(widths[column] - cell.length() + 2));
            }
            out.println(line.toString().stripTrailing());
        }
    }
}
