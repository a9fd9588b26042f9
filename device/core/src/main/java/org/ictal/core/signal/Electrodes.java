package org.ictal.core.signal;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/** Reads channel labels: {@code EEG T3-REF}, {@code T7-LE} and {@code t7.} are all electrode T7. */
public final class Electrodes {
    private static final Pattern TEN_TEN = Pattern.compile("(FP|AF|FC|FT|CP|TP|PO|F|C|T|P|O|I|N|A|M)(Z|[1-9]|10)");
    private static final Pattern DECORATION = Pattern.compile("^EEG[ _:-]*|[. ]+$");
    private static final Pattern SEPARATOR = Pattern.compile("\\s*-+\\s*");
    private static final Pattern COMMON_REFERENCE =
            Pattern.compile("REF\\d?|LE|AR|AV|AVG|AVE|AVERAGE|CAR|A1\\+?A2|M1\\+?M2|G2|ORG");
    private static final Pattern COPY_NUMBER = Pattern.compile("\\d");
    private static final Map<String, String> RENAMED = Map.of("T3", "T7", "T4", "T8", "T5", "P7", "T6", "P8");

    private Electrodes() {}

    /** One spelling for each channel: {@code T7}, {@code F7-T7}, or the trimmed label if it names neither. */
    public static String canonical(String label) {
        List<String> electrodes = of(label);
        return electrodes.isEmpty() ? label.strip() : String.join("-", electrodes);
    }

    /** The electrodes a label names: one if referential, two (first minus second) if bipolar, else none. */
    public static List<String> of(String label) {
        String bare = DECORATION.matcher(label.strip().toUpperCase(Locale.ROOT)).replaceAll("");
        String[] parts = SEPARATOR.split(bare, -1);
        int count = parts.length;
        // Readers number repeated labels: T8-P8-0 and T8-P8-1.
        if (count > 1 && COPY_NUMBER.matcher(parts[count - 1]).matches()) {
            count--;
        }
        if (count > 1 && COMMON_REFERENCE.matcher(parts[count - 1]).matches()) {
            count--;
        }
        if (count > 2 || !TEN_TEN.matcher(parts[0]).matches()) {
            return List.of();
        }
        if (count == 1) {
            return List.of(spell(parts[0]));
        }
        return TEN_TEN.matcher(parts[1]).matches() ? List.of(spell(parts[0]), spell(parts[1])) : List.of();
    }

    /** -1 for a channel on the left of the head, +1 on the right, 0 on or across the midline or unknown. */
    public static int side(String label) {
        int sum = 0;
        for (String electrode : of(label)) {
            char last = electrode.charAt(electrode.length() - 1);
            if (Character.isDigit(last)) {
                sum += (last - '0') % 2 == 0 ? 1 : -1;
            }
        }
        return Integer.signum(sum);
    }

    private static String spell(String upperCase) {
        return RENAMED.getOrDefault(upperCase, upperCase).replace("FP", "Fp").replace('Z', 'z');
    }
}
