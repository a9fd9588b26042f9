package org.ictal.host.export;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ictal.core.Arena;
import org.ictal.core.engine.Analyser;
import org.ictal.core.engine.Reading;
import org.ictal.core.feature.Measurer;
import org.ictal.host.dataset.Entry;
import org.ictal.host.files.TableWriter;
import org.ictal.recording.Recording;

/** A CSV file with a row for each window, written as recordings are read. It appears at {@link #commit}. */
public final class FeatureTable implements Closeable {
    private static final int TIME_DECIMALS = 2;
    private static final List<String> OF_WINDOW = List.of("time", "class", "bad_channels");
    private static final int START_BYTES = 64;

    /** How many rows a recording gave, and how many of those have values. */
    public record Count(int windows, int measured) {}

    private final FeatureStream stream;
    private final WindowClasses classes;
    private final boolean namesRecordings;
    private final int width;
    private final TableWriter table;

    /** A table of several recordings {@code namesRecordings}, with their subjects, in its first two columns. */
    public FeatureTable(Path file, FeatureStream stream, WindowClasses classes, boolean namesRecordings)
            throws IOException {
        this.stream = stream;
        this.classes = classes;
        this.namesRecordings = namesRecordings;
        width = stream.names().size();
        List<String> header = start("recording", "subject");
        header.addAll(OF_WINDOW);
        header.addAll(stream.names());
        table = TableWriter.csv(file);
        table.row(header);
    }

    /** Whether a file is empty or an earlier table, and so nobody's recording. */
    public static boolean isReplaceable(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            String start = new String(in.readNBytes(START_BYTES), StandardCharsets.ISO_8859_1);
            return start.isEmpty() || start.contains(String.join(",", OF_WINDOW));
        }
    }

    public Count append(Entry entry, Recording recording) throws IOException {
        Measurer measurer = stream.measurer();
        Analyser analyser = new Analyser(stream.frontEnd(), recording.format(), measurer, Arena.unlimited());
        FeatureStream.Follower follower = stream.start(measurer.layout());
        int windows = 0;
        int measured = 0;
        float[] frame = new float[recording.format().channels()];
        while (recording.read(frame)) {
            if (analyser.push(frame) && analyser.reading() != Reading.FILLING) {
                write(entry, analyser, follower.update(analyser));
                windows++;
                measured += analyser.reading() == Reading.MEASURED ? 1 : 0;
                if (classes.holdsOnset(entry, endSeconds(analyser))) {
                    analyser.beginEvent();
                }
            }
        }
        return new Count(windows, measured);
    }

    private double endSeconds(Analyser analyser) {
        return analyser.frontEnd().hops() * stream.frontEnd().hopSeconds();
    }

    private void write(Entry entry, Analyser analyser, float[] values) {
        double endSeconds = endSeconds(analyser);
        List<String> row = start(entry.relativePath().toString(), entry.subject());
        row.add(TableWriter.number(endSeconds, TIME_DECIMALS));
        row.add(classes.of(entry, endSeconds).orElse(""));
        row.add(badChannels(analyser.frontEnd().goodChannels()));
        for (int feature = 0; feature < width; feature++) {
            row.add(analyser.reading() == Reading.MEASURED ? Float.toString(values[feature]) : "");
        }
        table.row(row);
    }

    private List<String> start(String recording, String subject) {
        return new ArrayList<>(namesRecordings ? List.of(recording, subject) : List.of());
    }

    private String badChannels(long good) {
        List<String> channels = stream.frontEnd().montage().channels();
        return IntStream.range(0, channels.size())
                .filter(channel -> (good & 1L << channel) == 0)
                .mapToObj(channels::get)
                .collect(Collectors.joining(";"));
    }

    public void commit() throws IOException {
        table.commit();
    }

    @Override
    public void close() throws IOException {
        table.close();
    }
}
