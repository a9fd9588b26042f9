package org.ictal.rig.scpi;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** One command, its header reduced to short form: {@code :Source1:Frequency 10} has the header FREQ. */
record Command(String header, String argument) {
    private static final Pattern RANGE = Pattern.compile("(\\d{1,3})(?::(\\d{1,3}))?");
    private static final int SHORT_FORM = 4;

    static Command parse(String text) {
        String[] parts = text.strip().toUpperCase(Locale.ROOT).split("\\s+", 2);
        boolean query = parts[0].endsWith("?");
        String path = parts[0].replaceAll("^:?(SOUR(CE)?1?:)?|\\?$", "");
        String header =
                Arrays.stream(path.split(":", -1)).map(Command::shortForm).collect(Collectors.joining(":"));
        return new Command(query ? header + "?" : header, parts.length > 1 ? parts[1] : "");
    }

    /** SCPI's rule: the first four letters, or three if the fourth is a vowel and the word is longer. */
    private static String shortForm(String word) {
        if (word.length() <= SHORT_FORM) {
            return word;
        }
        return word.substring(0, "AEIOU".indexOf(word.charAt(SHORT_FORM - 1)) < 0 ? SHORT_FORM : SHORT_FORM - 1);
    }

    String oneOf(String... choices) {
        String word = shortForm(argument);
        if (!List.of(choices).contains(word)) {
            throw ScpiError.illegalValue();
        }
        return word;
    }

    boolean isOn() {
        return List.of("ON", "1").contains(oneOf("ON", "OFF", "1", "0"));
    }

    double number(double least, double most) {
        return number(argument, least, most);
    }

    static double number(String text, double least, double most) {
        try {
            double value = Double.parseDouble(text);
            if (!(value >= least && value <= most)) {
                throw ScpiError.outOfRange();
            }
            return value;
        } catch (NumberFormatException notANumber) {
            throw ScpiError.illegalValue();
        }
    }

    /** A list such as {@code (@101,103:105)}, as offsets from the first relay. */
    BitSet relays(int first, int count) {
        if (!argument.startsWith("(@") || !argument.endsWith(")")) {
            throw ScpiError.illegalValue();
        }
        BitSet relays = new BitSet();
        for (String item : argument.substring(2, argument.length() - 1).split(",", -1)) {
            Matcher range = RANGE.matcher(item.strip());
            if (!range.matches()) {
                throw ScpiError.illegalValue();
            }
            int from = (int) number(range.group(1), first, first + count - 1);
            int to = range.group(2) == null ? from : (int) number(range.group(2), from, first + count - 1);
            relays.set(from - first, to - first + 1);
        }
        return relays;
    }
}
