package org.ictal.host.cli;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ictal.core.IctalException;
import org.ictal.host.catalog.Catalog;
import org.ictal.host.catalog.PhaseRule;
import org.ictal.host.catalog.PrologExport;
import org.ictal.host.catalog.Timeline.Episode;
import org.ictal.host.dataset.DataSet;
import org.ictal.host.dataset.Entry;
import org.ictal.host.text.Times;
import org.ictal.recording.AtomicFile;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "catalog",
        description = "List patients, recordings and seizures, with lead seizures and the phases before them.",
        footer = "%nA SPAN is seconds, or has a unit: 90m, 4h, 2d. A TIME is a SPAN from the start of the"
                + " timeline, or a date such as 2026-01-31 or 2026-01-31T14:00.")
final class CatalogCommand implements Callable<Integer> {
    private static final int JSON_VERSION = 1;
    private static final Pattern SPAN = Pattern.compile("(\\d{1,9}(?:\\.\\d+)?) ?([a-zA-Z]*)");

    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "DATA", arity = "1..*", description = "Recordings, or folders of them.")
    private List<Path> inputs;

    @Option(names = "--patient", paramLabel = "ID", split = ",", description = "Only these patients.")
    private List<String> patients = new ArrayList<>();

    @Option(names = "--from", paramLabel = "TIME", description = "List only seizures that end at or after this.")
    private @Nullable String from;

    @Option(names = "--to", paramLabel = "TIME", description = "List only seizures that begin at or before this.")
    private @Nullable String to;

    @Option(names = "--preictal", paramLabel = "SPAN", description = "The phase just before an onset (default: 1h).")
    private @Nullable String preictal;

    @Option(names = "--interictal", paramLabel = "SPAN", description = "The phase before that (default: 4h).")
    private @Nullable String interictal;

    @Option(
            names = "--lead",
            paramLabel = "SPAN",
            description = "The seizure-free time before a lead seizure (default: both phases together).")
    private @Nullable String lead;

    @Option(names = "--json", description = "Print JSON in place of the tables.")
    private boolean json;

    @Option(names = "--prolog", paramLabel = "FILE", description = "Also write facts and rules for SWI-Prolog.")
    private @Nullable Path prolog;

    @Mixin
    private ReadOptionsMixin reading;

    @Override
    public Integer call() throws IOException {
        PhaseRule rule = rule();
        Predicate<Episode> inRange = bound(from, true).and(bound(to, false));
        Problems problems = new Problems(spec.commandLine().getErr());
        DataSet data = DataSet.find(inputs, reading.options());
        data.problems().forEach(problems);
        if (data.entries().isEmpty()) {
            return problems.exitCode();
        }
        List<Entry> entries = chosen(data.entries());
        entries.forEach(entry -> entry.warnings().forEach(warning -> problems.warn(entry, warning)));
        Catalog catalog = Catalog.of(entries, rule, inRange);
        if (prolog != null) {
            // The rules find lead seizures from the facts, so the facts must hold every seizure.
            Catalog whole = from == null && to == null ? catalog : Catalog.of(entries, rule, episode -> true);
            AtomicFile.write(prolog, PrologExport.of(whole));
        }
        PrintWriter out = spec.commandLine().getOut();
        if (json) {
            ObjectMapper mapper = new ObjectMapper();
            ObjectNode root = mapper.createObjectNode().put("version", JSON_VERSION);
            root.setAll(mapper.<ObjectNode>valueToTree(catalog));
            out.println(root.toPrettyString());
        } else {
            CatalogTables.print(catalog, out);
        }
        return problems.exitCode();
    }

    private List<Entry> chosen(List<Entry> entries) {
        List<String> known = entries.stream().map(Entry::subject).distinct().toList();
        List<String> wanted = new ArrayList<>();
        for (String patient : patients) {
            String id = known.contains(patient) ? patient : "sub-" + patient;
            if (!known.contains(id)) {
                throw new IctalException(
                        "there is no patient " + patient + ". Choose from " + String.join(", ", known) + ".");
            }
            wanted.add(id);
        }
        return entries.stream()
                .filter(entry -> wanted.isEmpty() || wanted.contains(entry.subject()))
                .toList();
    }

    private PhaseRule rule() {
        PhaseRule phases = PhaseRule.of(
                preictal == null ? PhaseRule.DEFAULT.preictalSeconds() : seconds(preictal),
                interictal == null ? PhaseRule.DEFAULT.interictalSeconds() : seconds(interictal));
        return lead == null
                ? phases
                : new PhaseRule(phases.preictalSeconds(), phases.interictalSeconds(), seconds(lead));
    }

    private Predicate<Episode> bound(@Nullable String time, boolean lower) {
        if (time == null) {
            return episode -> true;
        }
        Optional<LocalDateTime> date =
                Times.dateTime(time).or(() -> Times.dateTime(time + (lower ? "T00:00" : "T23:59:59.999")));
        double seconds = date.isPresent() ? Double.NaN : seconds(time);
        return episode -> {
            double limit = date.map(instant -> onTimeline(instant, episode)).orElse(seconds);
            return lower ? episode.span().endSeconds() >= limit : episode.span().startSeconds() <= limit;
        };
    }

    private static double onTimeline(LocalDateTime instant, Episode episode) {
        LocalDateTime onset = episode.onset()
                .orElseThrow(
                        () -> new IctalException(episode.recording().entry().path()
                                + " does not say when it began. Give --from and --to as spans, such as 90m."));
        return episode.span().startSeconds() + Times.secondsBetween(onset, instant);
    }

    private double seconds(String text) {
        Matcher span = SPAN.matcher(text);
        double seconds = Times.clockSeconds(text);
        if (span.matches()) {
            double unit = span.group(2).isEmpty()
                    ? 1
                    : Times.unitSeconds(span.group(2)).orElse(Double.NaN);
            seconds = Double.parseDouble(span.group(1)) * unit;
        }
        if (Double.isNaN(seconds)) {
            throw new ParameterException(spec.commandLine(), "'" + text + "' is not a time such as 300, 90m or 4h.");
        }
        return seconds;
    }
}
