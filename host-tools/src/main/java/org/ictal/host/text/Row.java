package org.ictal.host.text;

import java.util.List;
import java.util.regex.Pattern;

/** The trimmed cells of one row, up to the last separator, and the line it starts on. */
public record Row(long line, List<String> cells) {
    /** A spreadsheet's errors, such as {@code #VALUE!}, stand for a value that was lost. */
    private static final Pattern NOT_A_COMMENT = Pattern.compile("#N/A|#[\\p{Lu}/0]+[!?]");

    /** Empty where there is no such column. */
    public String cell(int column) {
        return column >= 0 && column < cells.size() ? cells.get(column) : "";
    }

    /** The number of cells up to the last that is not empty. */
    public int width() {
        int width = cells.size();
        while (width > 0 && cells.get(width - 1).isEmpty()) {
            width--;
        }
        return width;
    }

    public boolean isComment() {
        String first = cell(0);
        return first.startsWith("%")
                || (first.startsWith("#")
                        && !(first.equals("#") && width() > 1)
                        && !NOT_A_COMMENT.matcher(first).matches());
    }

    public String text() {
        return String.join(" ", cells).strip();
    }
}
