package org.ictal.host.labels;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Looks up files by name in any letter case, listing each folder once. */
final class Folders {
    private record Query(Path folder, String pattern) {}

    private final Map<Query, List<Path>> matches = new HashMap<>();
    private final Map<Path, Map<String, Path>> listings = new HashMap<>();

    /** The folder a path lies in, spelled as the path is where it can be. */
    static Path parentOf(Path path) {
        Path parent = path.getParent();
        return parent != null && !path.endsWith(".") && !path.endsWith("..")
                ? parent
                : path.toAbsolutePath().resolve("..").normalize();
    }

    static String nameOf(Path path) {
        return String.valueOf(path.toAbsolutePath().normalize().getFileName());
    }

    Optional<Path> find(Path folder, String name) throws IOException {
        return Optional.ofNullable(listing(folder).get(name.toLowerCase(Locale.ROOT)));
    }

    List<Path> matching(Path folder, Pattern name) throws IOException {
        Map<String, Path> listing = listing(folder);
        return matches.computeIfAbsent(
                new Query(folder, name.pattern()),
                unused -> listing.entrySet().stream()
                        .filter(entry -> name.matcher(entry.getKey()).matches())
                        .map(Map.Entry::getValue)
                        .toList());
    }

    Collection<Path> all(Path folder) throws IOException {
        return listing(folder).values();
    }

    private Map<String, Path> listing(Path folder) throws IOException {
        Map<String, Path> known = listings.get(folder);
        if (known != null) {
            return known;
        }
        Map<String, Path> byName = new TreeMap<>();
        try (Stream<Path> files = Files.list(folder)) {
            files.sorted().forEach(file -> byName.put(nameOf(file).toLowerCase(Locale.ROOT), file));
        } catch (AccessDeniedException notOurs) {
            // A folder above the data may be closed to us, and then holds nothing for us.
        }
        byName.keySet().removeIf(name -> name.startsWith("."));
        listings.put(folder, byName);
        return byName;
    }
}
