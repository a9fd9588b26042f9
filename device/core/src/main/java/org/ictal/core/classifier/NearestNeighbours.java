package org.ictal.core.classifier;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ictal.core.Arena;
import org.ictal.core.Require;
import org.ictal.core.binary.ByteReader;
import org.ictal.core.binary.ByteWriter;

/**
 * The k stored int8 rows nearest to the input, by Euclidean distance, each vote for their class. Of rows equally far,
 * the earlier is the nearer.
 *
 * <pre>
 * u16 inputs, u8 classes, u8 k, u16 rows, then for each row: u8 class, u8 vote, an i8 for each input
 * </pre>
 */
public final class NearestNeighbours implements Classifier {
    public static final int WHOLE_VOTE = 255;
    public static final int MOST_NEIGHBOURS = 255;
    public static final int MOST_ROWS = 0xFFFF;

    static final String KIND = "knn";

    /** With no more than this, a squared distance fits an int. */
    private static final int MOST_INPUTS = 16_384;

    private final int classes;
    private final int neighbours;
    private final Row[] rows;

    /** One remembered example. A vote below the whole keeps a class with many rows from outvoting one with few. */
    public static final class Row {
        private final int label;
        private final int vote;
        private final byte[] values;

        public Row(int label, int vote, byte[] values) {
            this.label = label;
            this.vote = Require.inRange("a neighbour's vote", vote, 1, WHOLE_VOTE);
            this.values = values.clone();
        }
    }

    public NearestNeighbours(int classes, int neighbours, List<Row> rows) {
        this.classes = Require.inRange("the neighbours' classes", classes, 2, Byte.MAX_VALUE);
        Require.inRange("the number of stored rows", rows.size(), 1, MOST_ROWS);
        this.neighbours =
                Require.inRange("the number of neighbours", neighbours, 1, Math.min(MOST_NEIGHBOURS, rows.size()));
        this.rows = rows.toArray(Row[]::new);
        int inputs = Require.inRange("the neighbours' inputs", rows.get(0).values.length, 1, MOST_INPUTS);
        for (Row row : rows) {
            Require.inRange("a neighbour's class", row.label, 0, classes - 1);
            Require.inRange("a neighbour's inputs", row.values.length, inputs, inputs);
        }
    }

    @Override
    public String kind() {
        return KIND;
    }

    @Override
    public String describe() {
        return "int8 nearest neighbours, " + neighbours + " of " + rows.length + " rows";
    }

    @Override
    public int inputs() {
        return rows[0].values.length;
    }

    @Override
    public int classes() {
        return classes;
    }

    @Override
    public Inference prepare(Arena arena) {
        int[] distances = arena.ints(neighbours);
        int[] nearest = arena.ints(neighbours);
        return (values, probabilities) -> {
            findNearest(values, distances, nearest);
            countVotes(nearest, probabilities);
        };
    }

    /** Keeps the best so far in rising order of distance. */
    private void findNearest(byte[] values, int[] distances, int[] nearest) {
        Arrays.fill(distances, Integer.MAX_VALUE);
        for (int row = 0; row < rows.length; row++) {
            int distance = squaredDistance(values, rows[row].values);
            int place = neighbours - 1;
            if (distance < distances[place]) {
                for (; place > 0 && distance < distances[place - 1]; place--) {
                    distances[place] = distances[place - 1];
                    nearest[place] = nearest[place - 1];
                }
                distances[place] = distance;
                nearest[place] = row;
            }
        }
    }

    private static int squaredDistance(byte[] values, byte[] stored) {
        int sum = 0;
        for (int input = 0; input < stored.length; input++) {
            int difference = values[input] - stored[input];
            sum += difference * difference;
        }
        return sum;
    }

    private void countVotes(int[] nearest, float[] probabilities) {
        Arrays.fill(probabilities, 0);
        int total = 0;
        for (int row : nearest) {
            probabilities[rows[row].label] += rows[row].vote;
            total += rows[row].vote;
        }
        for (int label = 0; label < classes; label++) {
            probabilities[label] /= total;
        }
    }

    @Override
    public void write(ByteWriter out) {
        out.u16(inputs());
        out.u8(classes);
        out.u8(neighbours);
        out.u16(rows.length);
        for (Row row : rows) {
            out.u8(row.label);
            out.u8(row.vote);
            out.bytes(row.values);
        }
    }

    static NearestNeighbours read(ByteReader in) {
        int inputs = in.u16();
        int classes = in.u8();
        int neighbours = in.u8();
        List<Row> rows = new ArrayList<>();
        for (int left = in.u16(); left > 0; left--) {
            rows.add(new Row(in.u8(), in.u8(), in.bytes(inputs)));
        }
        return new NearestNeighbours(classes, neighbours, rows);
    }
}
