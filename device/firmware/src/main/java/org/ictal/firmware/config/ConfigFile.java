package org.ictal.firmware.config;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ictal.core.IctalException;
import org.ictal.firmware.event.Words;
import org.ictal.firmware.system.Folders;

/**
 * Lines of {@code key = value}. Every complaint names the file, the line and the key. It never quotes
 * a whole line, which might hold a password.
 */
final class ConfigFile {
    private static final int MOST_BYTES = 1 << 18;
    private static final int MOST_TYPOS = 3;
    private static final Pattern ASSIGNMENT = Pattern.compile(
            "(?<key>[\\w.-]+)\\h*=\\h*(?:\"(?<double>.*?)\"|'(?<single>.*?)'|(?<bare>.*?))\\h*(?:(?<=\\h)#.*)?");

    private final String name;
    private final Map<String, Line> lines = new LinkedHashMap<>();
    private final Set<String> known = new TreeSet<>();

    private record Line(int number, String value) {}

    ConfigFile(String name, String text) {
        this.name = name;
        int number = 0;
        for (String line : text.lines().toList()) {
            add(++number, line.replaceAll("^\\h+|\\h+$", ""));
        }
    }

    /** Reads UTF-8, or UTF-16 with a byte-order mark. */
    static ConfigFile read(Path file) {
        return new ConfigFile(file.toString(), textOf(file));
    }

    static String textOf(Path file) {
        byte[] bytes;
        try (InputStream in = Files.newInputStream(file)) {
            bytes = in.readNBytes(MOST_BYTES);
        } catch (IOException failure) {
            throw new IctalException(
                    "cannot read the configuration " + file + ": " + Folders.reason(failure) + ". Check --config.",
                    failure);
        }
        boolean utf16 = bytes.length > 1 && (bytes[0] ^ bytes[1]) == 1 && (bytes[0] | 1) == -1;
        String text = new String(bytes, utf16 ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8);
        if (bytes.length == MOST_BYTES || text.indexOf('\0') >= 0) {
            throw new IctalException(file + " is not a configuration file. Save it as plain UTF-8 text.");
        }
        return text.replace("\uFEFF", "");
    }

    /** The value, unless the key is absent or left empty. Asking is what makes a key known. */
    Optional<String> text(String key) {
        known.add(key);
        return Optional.ofNullable(lines.get(key)).map(Line::value).filter(value -> !value.isEmpty());
    }

    Optional<String> matching(String key, String regex, String expected) {
        if (text(key).filter(value -> !value.matches(regex)).isPresent()) {
            throw invalid(key, "must be " + expected);
        }
        return text(key);
    }

    Optional<Integer> integer(String key, int lowest, int highest) {
        return text(key).map(value -> {
            if (!value.matches("\\+?\\d{1,9}")
                    || Integer.parseInt(value) < lowest
                    || Integer.parseInt(value) > highest) {
                throw invalid(
                        key, "must be a whole number from " + lowest + " to " + highest + ", not '" + value + "'");
            }
            return Integer.parseInt(value);
        });
    }

    <E extends Enum<E>> Optional<E> choice(String key, Class<E> type) {
        return text(key)
                .map(value -> Words.parse(type, value).orElseThrow(() -> {
                    String choices = Arrays.stream(type.getEnumConstants())
                            .map(Words::of)
                            .collect(Collectors.joining(", "));
                    return invalid(key, "must be one of " + choices + ", not '" + value + "'");
                }));
    }

    List<String> list(String key) {
        return text(key).map(value -> List.of(value.split("[\\h,;]+"))).orElse(List.of());
    }

    IctalException invalid(String key, String complaint) {
        Line line = lines.get(key);
        return new IctalException(
                name + (line == null ? "" : ", line " + line.number()) + ": " + key + " " + complaint + ".");
    }

    /** Call it after every key has been asked for. */
    void refuseUnknownKeys() {
        for (String key : lines.keySet()) {
            if (!known.contains(key)) {
                String hint = known.stream()
                        .filter(candidate -> editDistance(key, candidate) <= MOST_TYPOS)
                        .min(Comparator.comparingInt(candidate -> editDistance(key, candidate)))
                        .map(nearest -> "Correct it to " + nearest + ", or remove it")
                        .orElse("The keys are " + String.join(", ", known));
                throw invalid(key, "is not a known key. " + hint);
            }
        }
    }

    private void add(int number, String line) {
        if (line.isEmpty() || line.startsWith("#")) {
            return;
        }
        String where = name + ", line " + number + ": ";
        if (line.indexOf('\uFFFD') >= 0) {
            throw new IctalException(where + "the text is not UTF-8. Save the file as UTF-8.");
        }
        Matcher assignment = ASSIGNMENT.matcher(line);
        if (!assignment.matches()) {
            throw new IctalException(where + "expected 'key = value'. Start a comment with '#'.");
        }
        String key = assignment.group("key").toLowerCase(Locale.ROOT);
        String value = Stream.of("double", "single", "bare")
                .map(assignment::group)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse("");
        Line earlier = lines.put(key, new Line(number, value));
        if (earlier != null) {
            throw invalid(key, "is already set on line " + earlier.number() + ". Keep one of them");
        }
    }

    private static int editDistance(String from, String to) {
        int[] costs = IntStream.rangeClosed(0, to.length()).toArray();
        for (int i = 1; i <= from.length(); i++) {
            int diagonal = costs[0];
            costs[0] = i;
            for (int j = 1; j <= to.length(); j++) {
                int replaced = diagonal + (from.charAt(i - 1) == to.charAt(j - 1) ? 0 : 1);
                diagonal = costs[j];
                costs[j] = Math.min(replaced, 1 + Math.min(costs[j], costs[j - 1]));
            }
        }
        return costs[to.length()];
    }
}
