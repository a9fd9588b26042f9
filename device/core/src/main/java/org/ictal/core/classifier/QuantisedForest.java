package org.ictal.core.classifier;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ictal.core.Arena;
import org.ictal.core.Require;
import org.ictal.core.binary.ByteReader;
import org.ictal.core.binary.ByteWriter;

/**
 * A random forest that compares int8 inputs with int8 thresholds and adds up 8-bit votes. Trees are
 * walked as they are stored, so a forest takes no more memory than its file:
 *
 * <pre>
 * split: u16 input, i8 threshold, u16 bytes in the low subtree, low subtree, high subtree
 * leaf:  u16 0xFFFF, then a u8 vote for each class
 * </pre>
 *
 * An input at or below the threshold goes low. A walk only moves forward, so it always ends.
 */
public final class QuantisedForest implements Classifier {
    public static final int WHOLE_VOTE = 255;

    static final String KIND = "forest";
    private static final int LEAF = 0xFFFF;
    private static final int THRESHOLD_OFFSET = 2;
    private static final int SKIP_OFFSET = 3;
    private static final int SPLIT_BYTES = 5;
    private static final int VOTES_OFFSET = 2;
    private static final int MOST_TREES = 4096;
    private static final int DEEPEST = 64;

    private final int inputs;
    private final int classes;
    private final byte[][] trees;

    /** Takes trees made by {@link #leaf} and {@link #split}, and checks every node. */
    public QuantisedForest(int inputs, int classes, List<byte[]> trees) {
        this.inputs = Require.inRange("a forest's inputs", inputs, 1, LEAF - 1);
        this.classes = Require.inRange("a forest's classes", classes, 2, Byte.MAX_VALUE);
        Require.inRange("the number of trees", trees.size(), 1, MOST_TREES);
        this.trees = trees.stream().map(byte[]::clone).toArray(byte[][]::new);
        for (byte[] tree : this.trees) {
            ByteReader in = new ByteReader(tree, "a tree");
            check(in, 0);
            in.expectEnd();
        }
    }

    public static byte[] leaf(float[] probabilities) {
        ByteWriter out = new ByteWriter();
        out.u16(LEAF);
        for (float probability : probabilities) {
            out.u8(Math.round(probability * WHOLE_VOTE));
        }
        return out.toBytes();
    }

    public static byte[] split(int input, byte threshold, byte[] low, byte[] high) {
        ByteWriter out = new ByteWriter();
        out.u16(input);
        out.i8(threshold);
        out.u16(low.length);
        out.bytes(low);
        out.bytes(high);
        return out.toBytes();
    }

    /** A forest of this one's last {@code kept} trees and all of another's. */
    public QuantisedForest joinedWith(int kept, QuantisedForest other) {
        List<byte[]> all =
                new ArrayList<>(Arrays.asList(trees).subList(Math.max(0, trees.length - kept), trees.length));
        all.addAll(Arrays.asList(other.trees));
        return new QuantisedForest(inputs, classes, all);
    }

    public int trees() {
        return trees.length;
    }

    private void check(ByteReader in, int depth) {
        int input = in.u16();
        if (input == LEAF) {
            if (Arrays.equals(in.bytes(classes), new byte[classes])) {
                throw in.malformed("has a leaf with no vote");
            }
            return;
        }
        Require.inRange("a tree's depth", depth, 0, DEEPEST);
        Require.inRange("a tree's input", input, 0, inputs - 1);
        in.i8();
        int lowBytes = in.u16();
        int before = in.remaining();
        check(in, depth + 1);
        if (before - in.remaining() != lowBytes) {
            throw in.malformed("has a branch of the wrong length");
        }
        check(in, depth + 1);
    }

    @Override
    public String kind() {
        return KIND;
    }

    @Override
    public String describe() {
        return trees.length == 1 ? "quantised decision tree" : "quantised forest, " + trees.length + " trees";
    }

    @Override
    public int inputs() {
        return inputs;
    }

    @Override
    public int classes() {
        return classes;
    }

    @Override
    public Inference prepare(Arena arena) {
        int[] votes = arena.ints(classes);
        return (values, probabilities) -> classify(values, votes, probabilities);
    }

    private void classify(byte[] values, int[] votes, float[] probabilities) {
        Arrays.fill(votes, 0);
        int total = 0;
        for (byte[] tree : trees) {
            int node = 0;
            for (int input = u16(tree, node); input != LEAF; input = u16(tree, node)) {
                boolean low = values[input] <= tree[node + THRESHOLD_OFFSET];
                node += SPLIT_BYTES + (low ? 0 : u16(tree, node + SKIP_OFFSET));
            }
            for (int i = 0; i < classes; i++) {
                int vote = Byte.toUnsignedInt(tree[node + VOTES_OFFSET + i]);
                votes[i] += vote;
                total += vote;
            }
        }
        for (int i = 0; i < classes; i++) {
            probabilities[i] = (float) votes[i] / total;
        }
    }

    private static int u16(byte[] bytes, int at) {
        return Byte.toUnsignedInt(bytes[at]) | Byte.toUnsignedInt(bytes[at + 1]) << Byte.SIZE;
    }

    @Override
    public void write(ByteWriter out) {
        out.u16(inputs);
        out.u8(classes);
        out.u16(trees.length);
        for (byte[] tree : trees) {
            out.i32(tree.length);
            out.bytes(tree);
        }
    }

    static QuantisedForest read(ByteReader in) {
        int inputs = in.u16();
        int classes = in.u8();
        List<byte[]> trees = new ArrayList<>();
        for (int left = in.u16(); left > 0; left--) {
            trees.add(in.bytes(in.i32()));
        }
        return new QuantisedForest(inputs, classes, trees);
    }
}
