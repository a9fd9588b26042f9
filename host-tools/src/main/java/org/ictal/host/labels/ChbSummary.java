package org.ictal.host.labels;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ictal.host.text.TextFile;

/** A CHB-MIT {@code chbNN-summary.txt}: for each file, its name, a count of seizures, and their seconds. */
final class ChbSummary {
    private static final Pattern FILE = Pattern.compile("(?i)file\\h+name\\h*:\\h*(.*)");
    private static final Pattern COUNT = Pattern.compile("(?i)number\\h+of\\h+seizures[^:]*:\\h*(.*)");
    private static final Pattern TIME = Pattern.compile("(?i)seizure[\\h\\d]+(start|end)\\h+time\\h*:\\h*(.*)");
    private static final Pattern SECONDS = Pattern.compile("(?i)(\\d{1,9}(?:\\.\\d{1,9})?)\\h*(s|secs?|seconds?)?");

    /** {@code times} alternates starts and ends. */
    private static final class Block {
        final int line;
        final List<Double> times = new ArrayList<>();
        double declared = Double.NaN;

        Block(int line) {
            this.line = line;
        }
    }

    private final Path path;
    private final Map<String, Block> blocks = new HashMap<>();

    ChbSummary(Path path) throws IOException {
        this.path = path;
        Block block = new Block(0);
        int number = 0;
        for (String line : TextFile.lines(path)) {
            number++;
            Matcher file = FILE.matcher(line);
            Matcher count = COUNT.matcher(line);
            Matcher time = TIME.matcher(line);
            if (file.matches()) {
                block = new Block(number);
                blocks.put(file.group(1).toLowerCase(Locale.ROOT), block);
            } else if (count.matches()) {
                block.declared = number(count.group(1), number);
            } else if (time.matches()) {
                double seconds = number(time.group(2), number);
                boolean start = time.group(1).equalsIgnoreCase("start");
                int held = block.times.size();
                if (start != (held % 2 == 0) || (!start && seconds <= block.times.get(held - 1))) {
                    throw TextFile.problem(path, number, "each seizure needs a start, then a later end. Correct it.");
                }
                block.times.add(seconds);
            }
        }
    }

    private double number(String text, int line) {
        Matcher seconds = SECONDS.matcher(text);
        if (!seconds.matches()) {
            throw TextFile.problem(path, line, TextFile.quote(text) + " is not a number. Correct it.");
        }
        return Double.parseDouble(seconds.group(1));
    }

    /** Empty if the file is not listed. */
    Optional<Draft> draftFor(String fileName) {
        return Optional.ofNullable(blocks.get(fileName.toLowerCase(Locale.ROOT)))
                .map(block -> {
                    if (block.times.size() != 2 * block.declared) {
                        throw TextFile.problem(
                                path,
                                block.line,
                                "this file's number of seizures and their times disagree. Correct them.");
                    }
                    Draft draft = new Draft(String.valueOf(path.getFileName())).exhaustive();
                    for (int index = 0; index < block.times.size(); index += 2) {
                        draft.addSeizure(block.times.get(index), block.times.get(index + 1));
                    }
                    return draft;
                });
    }
}
