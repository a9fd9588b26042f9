package org.ictal.host.bench;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import org.ictal.host.bench.Check.Reading;
import org.ictal.host.page.Page;
import org.ictal.recording.AtomicFile;

/** The results as a table, as JSON and as a page. */
public final class BenchReports {
    private static final int JSON_VERSION = 1;
    private static final int TEXT_COLUMNS = 3;
    private static final int CHANNELS_PER_TABLE = 8;

    private BenchReports() {}

    /** Writes all three, and returns the page's path. */
    public static Path write(Results results, Path folder) throws IOException {
        AtomicFile.write(folder.resolve("bench.txt"), table(results));
        AtomicFile.write(folder.resolve("bench.json"), json(results));
        Path page = folder.resolve("bench.html");
        AtomicFile.write(page, new Page("Bench test").withCharts().render("bench/results.jte", results));
        return page;
    }

    public static String table(Results results) {
        StringBuilder text = new StringBuilder()
                .append("Amplifier: " + results.amplifier() + "\n")
                .append("Stimulus:  " + results.stimulus() + "\n")
                .append("Model:     " + results.model() + "\n\n");
        List<String> channels = results.channels();
        for (int first = 0; first < channels.size(); first += CHANNELS_PER_TABLE) {
            List<String> shown = channels.subList(first, Math.min(channels.size(), first + CHANNELS_PER_TABLE));
            text.append(align(rows(results.checks(), shown, first == 0))).append('\n');
        }
        results.with(Check.Outcome.FAIL).forEach(check -> text.append("* " + check.complaint() + "\n"));
        results.with(Check.Outcome.NOT_RUN).stream()
                .map(check -> "Not run: " + check.method() + "\n")
                .distinct()
                .forEach(text::append);
        return text.append(results.summary()).append('\n').toString();
    }

    private static List<List<String>> rows(List<Check> checks, List<String> channels, boolean withWhole) {
        List<List<String>> rows = new ArrayList<>();
        rows.add(new ArrayList<>(List.of("Check", "Result", "Tolerance")));
        rows.get(0).addAll(channels);
        for (Check check : checks) {
            List<String> cells =
                    new ArrayList<>(List.of(check.title(), check.outcome().words(), check.tolerance()));
            for (Reading reading : check.readings()) {
                if (channels.contains(reading.channel())
                        || (withWhole && reading.channel().equals(Check.WHOLE))) {
                    cells.add(reading.passed() ? reading.text() : "*" + reading.text());
                }
            }
            if (withWhole || cells.size() > TEXT_COLUMNS) {
                rows.add(cells);
            }
        }
        return rows;
    }

    private static String align(List<List<String>> rows) {
        int[] widths = new int[rows.get(0).size()];
        for (List<String> row : rows) {
            for (int column = 0; column < row.size(); column++) {
                widths[column] = Math.max(widths[column], row.get(column).length());
            }
        }
        StringBuilder text = new StringBuilder();
        for (List<String> row : rows) {
            StringBuilder line = new StringBuilder();
            for (int column = 0; column < row.size(); column++) {
                String cell = row.get(column);
                String padding = " ".repeat(widths[column] - cell.length());
                line.append(column < TEXT_COLUMNS ? cell + padding : padding + cell)
                        .append("  ");
            }
            text.append(line.toString().stripTrailing()).append('\n');
        }
        return text.toString();
    }

    static String json(Results results) throws IOException {
        ObjectMapper mapper = new ObjectMapper();
        ObjectNode root = mapper.createObjectNode()
                .put("format", "ictal-bench")
                .put("version", JSON_VERSION)
                .put(
                        "finished",
                        results.finished().truncatedTo(ChronoUnit.SECONDS).toString())
                .put("amplifier", results.amplifier())
                .put("stimulus", results.stimulus())
                .put("model", results.model())
                .put("passed", results.passed())
                .put("interruption", results.interruption().orElse(null));
        ArrayNode checks = root.putArray("checks");
        for (Check check : results.checks()) {
            ArrayNode readings = checks.addObject()
                    .put("id", check.id())
                    .put("title", check.title())
                    .put("outcome", check.outcome().name())
                    .put("unit", check.unit())
                    .put("tolerance", check.tolerance())
                    .put("method", check.method())
                    .putArray("readings");
            for (Reading reading : check.readings()) {
                readings.addObject()
                        .put("channel", reading.channel())
                        .put("value", Double.isFinite(reading.value()) ? (Float) (float) reading.value() : null)
                        .put("passed", reading.passed());
            }
        }
        return mapper.writerWithDefaultPrettyPrinter().writeValueAsString(root) + "\n";
    }
}
