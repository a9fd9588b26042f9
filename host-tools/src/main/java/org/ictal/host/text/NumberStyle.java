package org.ictal.host.text;

import com.fasterxml.jackson.core.io.NumberInput;
import java.util.List;
import java.util.regex.Pattern;

/** Which mark a table uses for decimals. It settles {@code 1,234}, which alone could be either. */
enum NumberStyle {
    POINT,
    COMMA,
    UNKNOWN;

    private static final Pattern COMMA_GROUPS = Pattern.compile("[+-]?[1-9]\\d{0,2}(,\\d{3}){1,6}(\\.\\d*)?");
    private static final Pattern POINT_GROUPS = Pattern.compile("[+-]?[1-9]\\d{0,2}(\\.\\d{3}){1,6}(,\\d*)?");
    private static final Pattern SPACE_GROUPS = Pattern.compile("[+-]?[1-9]\\d{0,2}([\\h'’]\\d{3}){1,6}([.,]\\d*)?");
    private static final Pattern COMMA_DECIMAL = Pattern.compile("[+-]?[\\d.]*,\\d+([eE][+-]?\\d+)?");
    private static final Pattern POINT_DECIMAL = Pattern.compile("[+-]?[\\d,]*\\.\\d+([eE][+-]?\\d+)?");
    private static final int LONGEST = 64;

    static NumberStyle of(List<Row> sample, char separator) {
        boolean point = false;
        for (Row row : sample) {
            for (String cell : row.cells()) {
                if (cell.contains(",")
                        && COMMA_DECIMAL.matcher(cell).matches()
                        && !COMMA_GROUPS.matcher(cell).matches()) {
                    return COMMA;
                }
                point = point
                        || (cell.contains(".") && POINT_DECIMAL.matcher(cell).matches());
            }
        }
        if (point) {
            return POINT;
        }
        return separator == ';' ? COMMA : UNKNOWN;
    }

    /** NaN if the cell is not a finite number, or could be either of two. */
    double parse(String cell) {
        if (cell.length() > LONGEST) {
            return Double.NaN;
        }
        double value = plain(cell);
        if (!Double.isNaN(value)) {
            return this == COMMA && ambiguous(cell) ? Double.NaN : value;
        }
        String text = cell.replace('−', '-');
        if (ambiguous(text)) {
            return Double.NaN;
        }
        if (SPACE_GROUPS.matcher(text).matches()) {
            text = text.replaceAll("[\\h'’]", "");
        } else if (COMMA_GROUPS.matcher(text).matches() && (this == POINT || text.contains("."))) {
            text = text.replace(",", "");
        } else if (POINT_GROUPS.matcher(text).matches() && text.contains(",")) {
            text = text.replace(".", "");
        }
        return plain(text.replace(',', '.'));
    }

    boolean ambiguous(String cell) {
        return switch (this) {
            case POINT -> false;
            case COMMA ->
                cell.contains(".")
                        && !cell.contains(",")
                        && POINT_GROUPS.matcher(cell).matches();
            case UNKNOWN -> !cell.contains(".") && COMMA_GROUPS.matcher(cell).matches();
        };
    }

    private static double plain(String text) {
        boolean digits = false;
        for (int index = 0; index < text.length(); index++) {
            char character = text.charAt(index);
            if (character >= '0' && character <= '9') {
                digits = true;
            } else if (".-+eE".indexOf(character) < 0) {
                return Double.NaN;
            }
        }
        try {
            double value = digits ? NumberInput.parseDouble(text, true) : Double.NaN;
            return Double.isFinite(value) ? value : Double.NaN;
        } catch (NumberFormatException notANumber) {
            return Double.NaN;
        }
    }
}
