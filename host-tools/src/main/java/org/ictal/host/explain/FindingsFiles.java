package org.ictal.host.explain;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.ictal.host.files.TableWriter;
import org.ictal.host.page.Page;
import org.ictal.recording.AtomicFile;

/** Writes findings as a page, as JSON and as two tables. */
public final class FindingsFiles {
    public static final String PAGE = "explanation.html";

    private static final int TIME_DECIMALS = 2;
    private static final int VALUE_DECIMALS = 6;
    private static final List<String> VALUE_HEADINGS = List.of("part", "name", "value", "direction", "standard_error");

    private FindingsFiles() {}

    /** Adds what {@code explain/explanation.jte} needs to a page. */
    public static Page styled(Page page) {
        return page.withStyle(FindingsFiles.class, "explain.css");
    }

    public static void write(Findings findings, Path folder) throws IOException {
        AtomicFile.write(
                folder.resolve(PAGE), styled(new Page("Explanation")).render("explain/findings.jte", findings));
        try (AtomicFile json = AtomicFile.create(folder.resolve("explanation.json"))) {
            new ObjectMapper().writerWithDefaultPrettyPrinter().writeValue(json.stream(), findings);
            json.commit();
        }
        writeEvents(findings, folder.resolve("explained_events.csv"));
        writeClasses(findings, folder.resolve("explained_classes.csv"));
    }

    private static void writeEvents(Findings findings, Path file) throws IOException {
        try (TableWriter table = TableWriter.csv(file)) {
            table.row(joined(List.of("recording", "from", "to", "label", "answer"), VALUE_HEADINGS));
            for (Findings.ExplainedEvent event : findings.events()) {
                List<String> key = List.of(
                        event.recording(),
                        TableWriter.number(event.fromSeconds(), TIME_DECIMALS),
                        TableWriter.number(event.toSeconds(), TIME_DECIMALS),
                        Objects.requireNonNullElse(event.label(), ""),
                        event.answer());
                rowsOf(event.explanation()).forEach(row -> table.row(joined(key, row)));
            }
            table.commit();
        }
    }

    private static void writeClasses(Findings findings, Path file) throws IOException {
        try (TableWriter table = TableWriter.csv(file)) {
            table.row(joined(List.of("class", "events"), VALUE_HEADINGS));
            for (Findings.ClassMean mean : findings.classes()) {
                List<String> key = List.of(mean.name(), Integer.toString(mean.events()));
                rowsOf(mean.explanation()).forEach(row -> table.row(joined(key, row)));
            }
            table.commit();
        }
    }

    private static List<List<String>> rowsOf(Explanation explanation) {
        List<List<String>> rows = new ArrayList<>();
        rows.add(row("probability", "event", explanation.probability()));
        rows.add(row("probability", "reference", explanation.referenceProbability()));
        explanation
                .kinds()
                .forEach(kind -> rows.add(row("kind", kind.name(), kind.value(), kind.direction(), Double.NaN)));
        explanation.electrodes().forEach(each -> rows.add(row("electrode", each.channel(), each.value())));
        rows.add(row("head", "whole head", explanation.wholeHead()));
        for (Explanation.Edge edge : explanation.edges()) {
            rows.add(row("edge", edge.from() + "~" + edge.to(), edge.value(), edge.direction(), Double.NaN));
        }
        for (Explanation.FeatureValue feature : explanation.features()) {
            rows.add(row("feature", feature.name(), feature.value(), "", feature.standardError()));
        }
        return rows;
    }

    private static List<String> row(String part, String name, double value) {
        return row(part, name, value, "", Double.NaN);
    }

    private static List<String> row(String part, String name, double value, String direction, double error) {
        return List.of(
                part,
                name,
                TableWriter.number(value, VALUE_DECIMALS),
                direction,
                TableWriter.number(error, VALUE_DECIMALS));
    }

    private static List<String> joined(List<String> first, List<String> second) {
        List<String> all = new ArrayList<>(first);
        all.addAll(second);
        return all;
    }
}
