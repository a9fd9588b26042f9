package org.ictal.host.cli;

import java.io.PrintWriter;
import java.util.List;
import java.util.Objects;
import org.ictal.host.catalog.Catalog;
import org.ictal.host.catalog.Catalog.PatientRow;
import org.ictal.host.catalog.Catalog.RecordingRow;
import org.ictal.host.catalog.Catalog.SeizureRow;
import org.ictal.host.catalog.Timeline;
import org.ictal.host.labels.Span;
import org.ictal.host.text.Columns;
import org.ictal.host.text.Times;

/** A catalog for the terminal. */
final class CatalogTables {
    private static final String NONE = "-";

    private CatalogTables() {}

    static void print(Catalog catalog, PrintWriter out) {
        patients(catalog).print(out);
        out.println();
        recordings(catalog).print(out);
        out.println();
        if (!catalog.seizures().isEmpty()) {
            seizures(catalog).print(out);
            out.println();
        }
        int seizures =
                catalog.patients().stream().mapToInt(PatientRow::seizures).sum();
        out.println("Patients: " + catalog.patients().size() + ". Recordings: "
                + catalog.recordings().size() + ". Seizures: " + seizures
                + (seizures == catalog.seizures().size()
                        ? "."
                        : ", of which " + catalog.seizures().size() + " in the time range."));
        long timelines = catalog.recordings().stream()
                .map(RecordingRow::timeline)
                .distinct()
                .count();
        if (timelines > catalog.patients().size() && seizures > 0) {
            out.println("Some headers do not place a patient's recordings in time. There, times count from each"
                    + " recording's start, and a lead seizure leads only within its recording.");
        }
    }

    private static Columns patients(Catalog catalog) {
        Columns table = new Columns().row("Patient", "Recordings", "Unlabelled", "Hours", "Seizures", "Lead");
        for (PatientRow row : catalog.patients()) {
            table.row(
                    row.id(),
                    row.recordings(),
                    row.unlabelled(),
                    row.recordedSeconds() / Times.HOUR_SECONDS,
                    row.seizures(),
                    row.leadSeizures());
        }
        return table;
    }

    private static Columns recordings(Catalog catalog) {
        Columns table =
                new Columns().row("Recording", "Patient", "Date", "Start s", "End s", "Channels", "Hz", "Seizures");
        for (RecordingRow row : catalog.recordings()) {
            table.row(
                    row.id(),
                    row.patient(),
                    Objects.requireNonNullElse(row.date(), NONE),
                    row.startSeconds(),
                    row.endSeconds(),
                    row.channels().size(),
                    row.rateHz(),
                    (row.labelled() ? Integer.toString(row.seizures()) : "unlabelled")
                            + (row.className() == null ? "" : " (class " + row.className() + ")"));
        }
        return table;
    }

    private static Columns seizures(Catalog catalog) {
        Columns table = new Columns()
                .row(
                        "Seizure",
                        "Recording",
                        "In file s",
                        "Onset s",
                        "End s",
                        "Type",
                        "Lead",
                        "Preictal s",
                        "Interictal s");
        for (SeizureRow row : catalog.seizures()) {
            table.row(
                    row.id(),
                    row.recording(),
                    row.inRecording().startSeconds(),
                    row.onTimeline().startSeconds(),
                    row.onTimeline().endSeconds(),
                    row.type(),
                    row.lead() ? "yes" : "no",
                    phase(row.preictal()),
                    phase(row.interictal()));
        }
        return table;
    }

    private static String phase(List<Span> parts) {
        if (parts.isEmpty()) {
            return NONE;
        }
        return Columns.brief(parts.get(0).startSeconds()) + " to "
                + Columns.brief(parts.get(parts.size() - 1).endSeconds())
                + (parts.size() > 1 ? " (" + Columns.brief(Timeline.total(parts)) + " recorded)" : "");
    }
}
