package org.ictal.host.export.graph;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.ictal.core.connectivity.WeightedGraph;
import org.ictal.host.files.TableWriter;

/** For each graph of a recording, a table with each window's whole matrix on one row. */
final class WindowTables implements Closeable {
    private static final int TIME_DECIMALS = 2;

    private final List<TableWriter> tables = new ArrayList<>();

    void open(Path stem, List<GraphName> names, List<String> channels) throws IOException {
        List<String> header = new ArrayList<>(List.of("time", "class", "density"));
        channels.forEach(from -> channels.forEach(to -> header.add(from + ">" + to)));
        for (GraphName name : names) {
            TableWriter table = TableWriter.csv(GraphFiles.file(stem, name, "_matrices.csv"));
            tables.add(table);
            table.row(header);
        }
    }

    /** Does nothing unless the tables were opened. */
    void add(int index, double endSeconds, String className, WeightedGraph graph) {
        if (tables.isEmpty()) {
            return;
        }
        List<String> row = new ArrayList<>(
                List.of(TableWriter.number(endSeconds, TIME_DECIMALS), className, GraphFiles.number(graph.density())));
        for (int from = 0; from < graph.channels(); from++) {
            for (int to = 0; to < graph.channels(); to++) {
                row.add(graph.isPresent(from) && graph.isPresent(to) ? GraphFiles.number(graph.weight(from, to)) : "");
            }
        }
        tables.get(index).row(row);
    }

    void commit() throws IOException {
        for (TableWriter table : tables) {
            table.commit();
        }
    }

    @Override
    public void close() throws IOException {
        for (TableWriter table : tables) {
            table.close();
        }
    }
}
