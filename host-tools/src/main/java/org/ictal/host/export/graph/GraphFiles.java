package org.ictal.host.export.graph;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.ictal.host.files.TableWriter;
import org.ictal.recording.AtomicFile;

/** Writes averages. A {@code stem} is the start of each file's path. */
final class GraphFiles {
    private GraphFiles() {}

    static Path file(Path stem, GraphName name, String ending) {
        return Path.of(stem + "_" + name.inFileNames() + ending);
    }

    static void write(GraphAverage average, Path stem, String subject, Picture picture) throws IOException {
        GraphName name = average.name();
        AtomicFile.write(file(stem, name, picture.extension()), HeadPlot.of(average, subject, picture));
        AtomicFile.write(file(stem, name, ".graphml"), GraphMl.of(average));
        List<String> channels = average.channels();
        try (TableWriter table = TableWriter.csv(file(stem, name, "_matrix.csv"))) {
            List<String> header = new ArrayList<>(List.of("channel"));
            header.addAll(channels);
            table.row(header);
            for (int from = 0; from < channels.size(); from++) {
                List<String> row = new ArrayList<>(List.of(channels.get(from)));
                for (int to = 0; to < channels.size(); to++) {
                    row.add(number(average.weight(from, to).mean()));
                }
                table.row(row);
            }
            table.commit();
        }
    }

    static void writeMetrics(Map<String, List<GraphAverage>> byClass, Path stem) throws IOException {
        try (TableWriter density = TableWriter.csv(Path.of(stem + "_density.csv"));
                TableWriter strength = TableWriter.csv(Path.of(stem + "_strength.csv"))) {
            density.row("class", "measure", "band", "windows", "mean", "sd");
            strength.row("class", "measure", "band", "channel", "windows", "mean", "sd");
            byClass.forEach((className, averages) -> {
                for (GraphAverage average : averages) {
                    GraphName name = average.name();
                    density.row(cells(average.density(), className, name.measure(), name.band()));
                    for (int channel = 0; channel < average.channels().size(); channel++) {
                        String label = average.channels().get(channel);
                        strength.row(cells(average.strength(channel), className, name.measure(), name.band(), label));
                    }
                }
            });
            density.commit();
            strength.commit();
        }
    }

    private static List<String> cells(Spread spread, String... keys) {
        List<String> cells = new ArrayList<>(List.of(keys));
        cells.addAll(List.of(Long.toString(spread.count()), number(spread.mean()), number(spread.deviation())));
        return cells;
    }

    /** Empty for NaN. */
    static String number(double value) {
        return Double.isNaN(value) ? "" : Float.toString((float) value);
    }
}
