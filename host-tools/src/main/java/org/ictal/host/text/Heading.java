package org.ictal.host.text;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.regex.Pattern;

/** A column's name, whatever its letter case and punctuation: {@code Start_Time (ms)} is {@code starttime}, in ms. */
public record Heading(String key, OptionalDouble unitSeconds) {
    private static final Pattern ASIDE = Pattern.compile("[(\\[].*");
    private static final Pattern BETWEEN_WORDS = Pattern.compile("[^\\p{L}\\d]+");

    public static Heading of(String cell) {
        String lower = cell.toLowerCase(Locale.ROOT);
        List<String> words = words(lower);
        OptionalDouble unit =
                words.size() > 1 ? Times.unitSeconds(words.get(words.size() - 1)) : OptionalDouble.empty();
        if (unit.isPresent()) {
            words = words.subList(0, words.size() - 1);
        } else {
            words = words(ASIDE.matcher(lower).replaceFirst(""));
        }
        return new Heading(String.join("", words), unit);
    }

    private static List<String> words(String text) {
        return Arrays.stream(BETWEEN_WORDS.split(text, -1))
                .filter(word -> !word.isEmpty() && !word.equals("in"))
                .toList();
    }
}
