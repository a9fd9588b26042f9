package org.ictal.host.catalog;

import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import org.ictal.host.catalog.Timeline.Episode;
import org.ictal.host.catalog.Timeline.Placed;
import org.ictal.host.dataset.Entry;
import org.ictal.host.labels.Labels;
import org.ictal.host.labels.Span;
import org.jspecify.annotations.Nullable;

/** A data set as three flat lists, ready for a table, JSON or Prolog. Times are seconds on a {@link Timeline}. */
public record Catalog(
        PhaseRule rule, List<PatientRow> patients, List<RecordingRow> recordings, List<SeizureRow> seizures) {
    /** {@code recordedSeconds} leaves out gaps. */
    public record PatientRow(
            String id, int recordings, int unlabelled, double recordedSeconds, int seizures, int leadSeizures) {}

    /** {@code timeline} is the id of the first recording on the same clock. */
    public record RecordingRow(
            String id,
            String patient,
            String timeline,
            @Nullable String date,
            double startSeconds,
            double endSeconds,
            double rateHz,
            List<String> channels,
            boolean labelled,
            @Nullable String className,
            int seizures,
            List<Span> background) {}

    public record SeizureRow(
            String id,
            String patient,
            String recording,
            String type,
            @Nullable String date,
            Span inRecording,
            Span onTimeline,
            boolean lead,
            List<Span> preictal,
            List<Span> interictal) {}

    /** Lists the seizures that pass {@code wanted}. The rest still count, and still decide which seizures lead. */
    public static Catalog of(List<Entry> entries, PhaseRule rule, Predicate<Episode> wanted) throws IOException {
        Map<String, List<Entry>> byPatient = new LinkedHashMap<>();
        for (Entry entry : entries) {
            byPatient
                    .computeIfAbsent(entry.subject(), unused -> new ArrayList<>())
                    .add(entry);
        }
        Map<Path, String> ids = idsOf(entries);
        Catalog catalog = new Catalog(rule, new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
        for (Map.Entry<String, List<Entry>> patient : byPatient.entrySet()) {
            catalog.add(patient.getKey(), Timeline.of(patient.getValue()), ids, wanted);
        }
        return catalog;
    }

    /** Names where they are unique, else paths. */
    private static Map<Path, String> idsOf(List<Entry> entries) {
        boolean namesUnique = entries.stream().map(Entry::name).distinct().count() == entries.size();
        Map<Path, String> ids = new HashMap<>();
        for (Entry entry : entries) {
            ids.put(entry.path(), namesUnique ? entry.name() : entry.path().toString());
        }
        return ids;
    }

    private void add(String patient, List<Timeline> timelines, Map<Path, String> ids, Predicate<Episode> wanted) {
        List<Placed> placed = new ArrayList<>();
        List<Episode> episodes = new ArrayList<>();
        for (Timeline timeline : timelines) {
            String first = idOf(timeline.recordings().get(0), ids);
            timeline.recordings().forEach(each -> recordings.add(rowOf(each, idOf(each, ids), first)));
            placed.addAll(timeline.recordings());
            episodes.addAll(timeline.episodes(rule));
        }
        for (int index = 0; index < episodes.size(); index++) {
            Episode episode = episodes.get(index);
            if (wanted.test(episode)) {
                seizures.add(new SeizureRow(
                        patient + "#" + (index + 1),
                        patient,
                        idOf(episode.recording(), ids),
                        episode.seizure().type(),
                        episode.onset().map(Catalog::date).orElse(null),
                        episode.seizure().span(),
                        episode.span(),
                        episode.lead(),
                        episode.preictal(),
                        episode.interictal()));
            }
        }
        patients.add(new PatientRow(
                patient,
                placed.size(),
                (int) placed.stream()
                        .filter(each -> each.entry().labels().isEmpty())
                        .count(),
                placed.stream().mapToDouble(Placed::recordedSeconds).sum(),
                episodes.size(),
                (int) episodes.stream().filter(Episode::lead).count()));
    }

    private static String idOf(Placed placed, Map<Path, String> ids) {
        return Objects.requireNonNull(ids.get(placed.entry().path()));
    }

    private static RecordingRow rowOf(Placed placed, String id, String timeline) {
        Entry entry = placed.entry();
        return new RecordingRow(
                id,
                entry.subject(),
                timeline,
                entry.start().map(Catalog::date).orElse(null),
                placed.span().startSeconds(),
                placed.span().endSeconds(),
                entry.format().rateHz(),
                entry.format().labels(),
                entry.labels().isPresent(),
                entry.labels().flatMap(Labels::className).orElse(null),
                entry.labels().map(labels -> labels.seizures().size()).orElse(0),
                placed.background());
    }

    private static String date(LocalDateTime time) {
        return DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(time.truncatedTo(ChronoUnit.SECONDS));
    }
}
