package org.ictal.firmware.journal;

import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.ictal.core.alarm.State;
import org.ictal.firmware.clip.ClipFolder;
import org.ictal.firmware.event.Event;
import org.ictal.firmware.event.Response;
import org.ictal.firmware.event.Words;

/** Folds events into a {@link History}, one run at a time. */
final class HistoryBuilder {
    private final Path dataFolder;
    private final List<Event> run = new ArrayList<>();
    private final List<History.Run> runs = new ArrayList<>();
    private final List<History.FaultSpan> faults = new ArrayList<>();
    private final Map<String, Onset> onsets = new LinkedHashMap<>();
    private final Map<String, Double> endSeconds = new HashMap<>();
    private final Map<String, Response> responses = new HashMap<>();
    private final Map<String, History.TypeGuess> types = new HashMap<>();

    private record Onset(Event event, Instant start, boolean replay) {}

    HistoryBuilder(Path dataFolder) {
        this.dataFolder = dataFolder;
    }

    void add(Event event) {
        if (!run.isEmpty() && !last().stamp().run().equals(event.stamp().run())) {
            closeRun();
        }
        run.add(event);
    }

    History build(int damagedLines) {
        if (!run.isEmpty()) {
            closeRun();
        }
        List<History.Episode> episodes =
                onsets.values().stream().map(this::episode).toList();
        return new History(episodes, List.copyOf(runs), List.copyOf(faults), damagedLines);
    }

    private void closeRun() {
        boolean replay = run.get(0).get(Event.SOURCE).equals(Event.REPLAY);
        run.forEach(event -> noteEpisode(event, replay));
        noteFaults();
        boolean clean = last().kind() == Event.Kind.STOP;
        runs.add(new History.Run(date(run.get(0)), date(last()), replay, clean, monitored()));
        run.clear();
    }

    private void noteEpisode(Event event, boolean replay) {
        String id = event.get(Event.EPISODE);
        switch (event.kind()) {
            case ALARM -> onsets.putIfAbsent(id, new Onset(event, date(event), replay));
            case HELP -> {
                onsets.putIfAbsent(id, new Onset(event, date(event), replay));
                responses.put(id, Response.CONFIRMED);
            }
            case ALARM_END -> endSeconds.put(id, event.stamp().signalSeconds());
            case RESPONSE -> responses.put(id, event.response());
            case TYPE ->
                types.put(
                        id,
                        new History.TypeGuess(
                                event.get(Event.TYPE), event.get(Event.TYPE_MODEL), event.get(Event.TYPE_MODEL_ID)));
            default -> {}
        }
    }

    private void noteFaults() {
        for (int i = 0; i < run.size(); i++) {
            Event raised = run.get(i);
            if (raised.kind() == Event.Kind.FAULT && raised.fault().isPresent()) {
                Event cleared = run.subList(i, run.size()).stream()
                        .filter(later -> later.kind() == Event.Kind.CLEAR
                                && later.fault().equals(raised.fault()))
                        .findFirst()
                        .orElse(last());
                faults.add(new History.FaultSpan(
                        raised.fault().get(), raised.get(Event.DETAIL), date(raised), date(cleared)));
            }
        }
    }

    /** Joins the intervals between entries in which the count of monitored seconds rose. */
    private List<History.Monitored> monitored() {
        List<History.Monitored> stretches = new ArrayList<>();
        Event from = run.get(0);

        for (Event event : run) {
            boolean idle = from.stamp().monitoredSeconds() == event.stamp().monitoredSeconds();
            if (idle) {
                from = event;
            } else if (stopsMonitoring(event)) {
                stretches.add(stretch(from, event));
                from = event;
            }
        }
        if (last().stamp().monitoredSeconds() > from.stamp().monitoredSeconds()) {
            stretches.add(stretch(from, last()));
        }
        return List.copyOf(stretches);
    }

    private static boolean stopsMonitoring(Event event) {
        return event.kind() == Event.Kind.STATE
                && !Words.parse(State.class, event.get(Event.STATE))
                        .map(State::isMonitoring)
                        .orElse(false);
    }

    private History.Monitored stretch(Event from, Event to) {
        double seconds = to.stamp().monitoredSeconds() - from.stamp().monitoredSeconds();
        return new History.Monitored(date(from), date(to), seconds);
    }

    private History.Episode episode(Onset onset) {
        Event event = onset.event();
        String id = event.get(Event.EPISODE);
        double startSeconds = event.stamp().signalSeconds();
        Double end = endSeconds.get(id);
        return new History.Episode(
                id,
                onset.start(),
                startSeconds,
                end == null ? OptionalDouble.empty() : OptionalDouble.of(end - startSeconds),
                event.kind() == Event.Kind.ALARM,
                responses.getOrDefault(id, Response.NONE),
                event.get(Event.MODEL),
                event.get(Event.MODEL_ID),
                onset.replay(),
                ClipFolder.find(dataFolder, id),
                Optional.ofNullable(types.get(id)));
    }

    private Instant date(Event event) {
        double secondsBack = last().stamp().uptimeSeconds() - event.stamp().uptimeSeconds();
        return last().stamp().at().minusMillis(Math.round(secondsBack * 1000));
    }

    private Event last() {
        return run.get(run.size() - 1);
    }
}
