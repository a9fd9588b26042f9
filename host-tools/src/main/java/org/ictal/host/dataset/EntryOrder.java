package org.ictal.host.dataset;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;

/** By subject, then by time: the start in the header where it can be trusted, else the numbers in the name. */
final class EntryOrder {
    private static final Pattern DIGITS = Pattern.compile("\\d+");
    private static final int PADDED_DIGITS = 20;
    private static final Comparator<String> NATURAL =
            Comparator.comparing(EntryOrder::padded).thenComparing(Comparator.naturalOrder());

    private EntryOrder() {}

    static List<Entry> sorted(List<Entry> entries) {
        Map<String, List<Entry>> bySubject = new TreeMap<>(NATURAL);
        for (Entry entry : entries) {
            bySubject
                    .computeIfAbsent(entry.subject(), unused -> new ArrayList<>())
                    .add(entry);
        }
        return bySubject.values().stream()
                .flatMap(own -> own.stream().sorted(orderFor(own)))
                .toList();
    }

    private static Comparator<Entry> orderFor(List<Entry> own) {
        Comparator<Entry> byPath = Comparator.comparing(
                        (Entry entry) -> entry.relativePath()
                                .resolveSibling(entry.name())
                                .toString(),
                        NATURAL)
                .thenComparing(Entry::corpus)
                .thenComparing(Entry::path);
        if (own.stream().allMatch(entry -> Subjects.numberedInOrder(entry.path()))) {
            return Comparator.comparing(Entry::name, NATURAL).thenComparing(byPath);
        }
        if (own.stream().allMatch(entry -> entry.start().isPresent())) {
            return Comparator.comparing((Entry entry) -> entry.start().orElseThrow())
                    .thenComparing(byPath);
        }
        return byPath;
    }

    /** So that run 2 comes before run 10. */
    private static String padded(String text) {
        return DIGITS.matcher(text)
                .replaceAll(digits ->
                        "0".repeat(Math.max(0, PADDED_DIGITS - digits.group().length())) + digits.group());
    }
}
