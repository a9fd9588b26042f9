package org.ictal.host.text;

import java.util.List;
import java.util.regex.Pattern;

/** Finds what separates the cells of a table. */
final class Separators {
    /** In order of precedence: beside any of the first three a comma is a decimal mark. */
    private static final List<Character> CANDIDATES = List.of('\t', ';', '|', ',', ' ');

    private static final Pattern QUOTED = Pattern.compile("\"[^\"]*\"");
    private static final Pattern SPACED_DECIMAL_COMMAS = Pattern.compile("[+-]?\\d+,\\d+ +[+-]?\\d+,\\d");

    private Separators() {}

    static char of(String head, int mostLines) {
        List<String> lines = head.lines()
                .limit(mostLines)
                .map(line -> line.contains("\"") ? QUOTED.matcher(line).replaceAll("0") : line)
                .map(String::strip)
                .filter(line -> !line.isEmpty() && !line.startsWith("#") && !line.startsWith("%"))
                .toList();
        // Titles and notes above a table say nothing of it, so rows that begin with a number decide.
        List<String> numeric = lines.stream()
                .filter(line -> "+-.0123456789".indexOf(line.charAt(0)) >= 0)
                .toList();
        List<String> voters = numeric.isEmpty() ? lines : numeric;
        for (char candidate : CANDIDATES) {
            long votes =
                    voters.stream().filter(line -> separates(line, candidate)).count();
            if (votes > 0 && 2 * votes >= voters.size()) {
                return candidate;
            }
        }
        return ',';
    }

    private static boolean separates(String line, char candidate) {
        int first = line.indexOf(candidate);
        if (first < 0) {
            return false;
        }
        if (candidate == ',') {
            return !SPACED_DECIMAL_COMMAS.matcher(line).lookingAt();
        }
        // In "10,20,fell; bit tongue" a list comes before the semicolon, not one value.
        return line.substring(0, first).split(",", -1).length <= 2;
    }
}
