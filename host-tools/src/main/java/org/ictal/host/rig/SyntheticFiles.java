package org.ictal.host.rig;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.ictal.core.IctalException;
import org.ictal.host.files.Recordings;
import org.ictal.host.files.TableWriter;
import org.ictal.recording.Annotation;
import org.ictal.recording.EdfWriter;
import org.ictal.recording.Recording;

/** Writes generated signals. A supplier gives the same signal each time: one pass finds its peak. */
public final class SyntheticFiles {
    private static final String UNKNOWN = "n/a";
    private static final int EVENT_DECIMALS = 2;
    private static final int SAMPLE_DECIMALS = 6;

    /** The columns of a file for an arbitrary-waveform generator. */
    public enum CsvLayout {
        /** A heading, then seconds and microvolts. */
        TIMED,
        /** One bare number a line, scaled so that the peak is 1. */
        NORMALISED
    }

    private SyntheticFiles() {}

    /** Refuses a folder that holds anything. One that does not exist yet passes. */
    public static void requireEmpty(Path folder) throws IOException {
        if (!Files.isDirectory(folder)) {
            return;
        }
        try (Stream<Path> entries = Files.list(folder)) {
            if (entries.findAny().isPresent()) {
                throw new IctalException(
                        folder + " is not empty, and synthetic files must not mix with others. Name a new folder.");
            }
        }
    }

    /** Writes EDF+ or BDF+ and, beside it, the BIDS events file, whose path it returns. */
    public static Path writeRecording(Supplier<Recording> signal, Path path) throws IOException {
        double range = Math.ceil(peakMicrovolts(signal)) + 1;
        try (Recording recording = signal.get();
                EdfWriter writer = EdfWriter.to(path, recording.format())
                        .range(-range, range)
                        .expectedFrames(recording.frames())
                        .open()) {
            float[] frame = new float[recording.format().channels()];
            while (recording.read(frame)) {
                writer.write(frame);
            }
            writer.annotate(new Annotation(0, 0, "Synthetic signal"));
            recording.annotations().forEach(writer::annotate);
            writer.finish();
            Path events = path.resolveSibling(Recordings.nameOf(path) + "_events.tsv");
            writeEvents(recording, events);
            return events;
        }
    }

    static void writeEvents(Recording recording, Path path) throws IOException {
        double seconds = recording.durationSeconds();
        List<Annotation> events = recording.annotations().isEmpty()
                ? List.of(new Annotation(0, seconds, "bckg"))
                : recording.annotations();
        try (TableWriter table = TableWriter.tsv(path)) {
            table.row("onset", "duration", "eventType", "confidence", "channels", "dateTime", "recordingDuration");
            for (Annotation event : events) {
                table.row(
                        TableWriter.number(event.onsetSeconds(), EVENT_DECIMALS),
                        TableWriter.number(event.durationSeconds(), EVENT_DECIMALS),
                        event.text(),
                        UNKNOWN,
                        UNKNOWN,
                        UNKNOWN,
                        TableWriter.number(seconds, EVENT_DECIMALS));
            }
            table.commit();
        }
    }

    /** Returns the peak in microvolts, which a normalised file no longer shows. */
    public static double writeCsv(Supplier<Recording> signal, CsvLayout layout, Path path) throws IOException {
        double peak = peakMicrovolts(signal);
        boolean timed = layout == CsvLayout.TIMED;
        double scale = timed || peak == 0 ? 1 : 1 / peak;
        try (Recording recording = signal.get();
                TableWriter table = TableWriter.csv(path)) {
            List<String> cells = new ArrayList<>();
            if (timed) {
                cells.add("time");
                cells.addAll(recording.format().labels());
                table.row(cells);
            }
            float[] frame = new float[recording.format().channels()];
            for (long n = 0; recording.read(frame); n++) {
                cells.clear();
                if (timed) {
                    cells.add(TableWriter.number(n / recording.format().rateHz(), SAMPLE_DECIMALS));
                }
                for (float microvolts : frame) {
                    cells.add(TableWriter.number(microvolts * scale, SAMPLE_DECIMALS));
                }
                table.row(cells);
            }
            table.commit();
        }
        return peak;
    }

    private static double peakMicrovolts(Supplier<Recording> signal) throws IOException {
        try (Recording recording = signal.get()) {
            float[] frame = new float[recording.format().channels()];
            double peak = 0;
            while (recording.read(frame)) {
                for (float microvolts : frame) {
                    peak = Math.max(peak, Math.abs(microvolts));
                }
            }
            return peak;
        }
    }
}
