package org.ictal.host.catalog;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.Collectors;
import org.ictal.core.Require;
import org.ictal.host.catalog.Catalog.RecordingRow;
import org.ictal.host.catalog.Catalog.SeizureRow;
import org.ictal.host.labels.Span;

/** A catalog as a Prolog program: the rules of {@code catalog.pl}, then the facts. It is all ASCII. */
public final class PrologExport {
    private final StringBuilder text = new StringBuilder();

    private PrologExport() {}

    public static String of(Catalog catalog) throws IOException {
        PrologExport export = new PrologExport();
        try (InputStream rules = Objects.requireNonNull(PrologExport.class.getResourceAsStream("catalog.pl"))) {
            export.text.append(new String(rules.readAllBytes(), StandardCharsets.US_ASCII));
        }
        export.fact("preictalSeconds", catalog.rule().preictalSeconds());
        export.fact("interictalSeconds", catalog.rule().interictalSeconds());
        export.fact("leadSeconds", catalog.rule().leadSeconds());
        catalog.patients().forEach(patient -> export.fact("patient", patient.id()));
        catalog.recordings().forEach(export::recording);
        catalog.seizures().forEach(export::seizure);
        return export.text.toString();
    }

    private void recording(RecordingRow row) {
        text.append('\n');
        fact("eegRec", row.id());
        fact("hasRecording", row.patient(), row.id());
        fact("timeline", row.id(), row.timeline());
        fact("recTimes", row.id(), row.startSeconds(), row.endSeconds());
        fact("samplingRate", row.id(), row.rateHz());
        row.channels().forEach(channel -> fact("channels", row.id(), channel));
        if (row.labelled()) {
            fact("labelled", row.id());
        }
        if (row.className() != null) {
            fact("recClass", row.id(), row.className());
        }
        for (Span span : row.background()) {
            fact("background", row.id(), span.startSeconds(), span.endSeconds());
        }
    }

    private void seizure(SeizureRow row) {
        text.append('\n');
        fact("seizure", row.id());
        fact("recordsSeizure", row.recording(), row.id());
        fact(
                "seizureTimes",
                row.id(),
                row.inRecording().startSeconds(),
                row.inRecording().endSeconds());
        fact("seizureType", row.id(), row.type());
    }

    private void fact(String name, Object... arguments) {
        text.append(Arrays.stream(arguments)
                .map(argument -> argument instanceof Double number ? Require.plain(number) : atom(argument.toString()))
                .collect(Collectors.joining(", ", name + "(", ").\n")));
    }

    /** Always quoted, so that no name from a file can be read as a variable or a goal. */
    private static String atom(String name) {
        StringBuilder atom = new StringBuilder("'");
        name.codePoints().forEach(point -> {
            if (point < ' ' || point > '~' || point == '\'' || point == '\\') {
                atom.append("\\x").append(Integer.toHexString(point)).append('\\');
            } else {
                atom.append((char) point);
            }
        });
        return atom.append('\'').toString();
    }
}
