package org.ictal.firmware.journal;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.ictal.firmware.system.Folders;

/** The journal's numbered files. */
final class Segments {
    private static final String NAME = "\\d{8}\\.jsonl";
    private static final String EXTENSION = ".jsonl";

    private Segments() {}

    static Path folder(Path dataFolder) {
        return dataFolder.resolve("journal");
    }

    /** Oldest first. */
    static List<Path> list(Path dataFolder) throws IOException {
        return Folders.list(folder(dataFolder), NAME);
    }

    static Path numbered(Path dataFolder, int number) {
        return folder(dataFolder).resolve(String.format(Locale.ROOT, "%08d", number) + EXTENSION);
    }

    static int numberOf(Path segment) {
        return Integer.parseInt(segment.getFileName().toString().replace(EXTENSION, ""));
    }

    /** Bytes that are not UTF-8 spoil only their own line. A copy made on Windows may have gained a BOM. */
    static List<String> lines(Path segment) throws IOException {
        return new String(Files.readAllBytes(segment), StandardCharsets.UTF_8)
                .replace("\uFEFF", "")
                .lines()
                .map(String::strip)
                .filter(line -> !line.isEmpty())
                .toList();
    }
}
