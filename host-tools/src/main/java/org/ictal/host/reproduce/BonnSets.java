package org.ictal.host.reproduce;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.ictal.core.Arena;
import org.ictal.core.IctalException;
import org.ictal.core.kernel.Distance;
import org.ictal.core.visibility.VisibilityGraph;
import org.ictal.host.dataset.Entry;
import org.ictal.recording.Recording;

/** The five Bonn sets as Averty et al. use them: each file cut into pieces, each piece a degree distribution. */
final class BonnSets {
    static final String LETTERS = "ABCDE";
    static final char SEIZURES = 'E';

    /** The same sets, as their files are named. */
    private static final String PUBLISHED_LETTERS = "ZONFS";

    private static final int PIECE_SAMPLES = 1024;
    private static final int HIGHEST_DEGREE = 24;

    /**
     * @param file its file's place in the set
     * @param levels the share of each degree, in levels
     */
    record Piece(char set, int file, List<Integer> levels) {
        boolean isSeizure() {
            return set == SEIZURES;
        }
    }

    private final List<Entry> entries;
    private final List<Piece> pieces = new ArrayList<>();

    BonnSets(List<Entry> entries, int fewestFiles) throws IOException {
        this.entries = entries;
        for (int place = 0; place < LETTERS.length(); place++) {
            char set = LETTERS.charAt(place);
            List<Entry> files = filesOf(String.valueOf(set));
            if (files.size() < fewestFiles) {
                throw new IctalException("set " + set + " (folder " + PUBLISHED_LETTERS.charAt(place)
                        + ") has " + files.size() + " files, and the folds need " + fewestFiles
                        + ". Give the folder that holds the Bonn sets Z, O, N, F and S.");
            }
            for (int file = 0; file < files.size(); file++) {
                cut(files.get(file), set, file);
            }
        }
    }

    /** {@code sets} is some of the letters A to E. */
    List<Piece> piecesOf(String sets) {
        return pieces.stream().filter(piece -> sets.indexOf(piece.set()) >= 0).toList();
    }

    List<Entry> filesOf(String sets) {
        return entries.stream()
                .filter(entry -> sets.chars().anyMatch(set -> isIn(entry, (char) set)))
                .toList();
    }

    /** Those sets as one class of a recipe, by the names that their folders have here. */
    String className(String sets) {
        return filesOf(sets).stream().map(BonnSets::folderOf).distinct().collect(Collectors.joining("+"));
    }

    private static boolean isIn(Entry entry, char set) {
        String letters = "[" + set + PUBLISHED_LETTERS.charAt(LETTERS.indexOf(set)) + "]";
        return folderOf(entry).toUpperCase(Locale.ROOT).matches("(SET[ _-]?)?" + letters);
    }

    private static String folderOf(Entry entry) {
        return entry.labels().flatMap(labels -> labels.className()).orElse("");
    }

    /** The samples are taken as they are, with none of the device's filters. */
    private void cut(Entry entry, char set, int file) throws IOException {
        VisibilityGraph graph = new VisibilityGraph(PIECE_SAMPLES, Arena.unlimited());
        float[] samples = new float[PIECE_SAMPLES];
        float[] frame = new float[1];
        try (Recording recording = entry.open()) {
            if (recording.format().channels() != 1 || recording.frames() < PIECE_SAMPLES) {
                throw notBonn(entry, "is not one channel of " + PIECE_SAMPLES + " samples or more");
            }
            for (int taken = 0; recording.read(frame); taken++) {
                if (!Float.isFinite(frame[0])) {
                    throw notBonn(entry, "lacks sample " + (taken + 1));
                }
                samples[taken % PIECE_SAMPLES] = frame[0];
                if ((taken + 1) % PIECE_SAMPLES == 0) {
                    pieces.add(new Piece(set, file, distribution(graph.horizontal(samples))));
                }
            }
        }
    }

    private static List<Integer> distribution(int[] degrees) {
        int[] counts = new int[HIGHEST_DEGREE];
        VisibilityGraph.tally(degrees, counts);
        return Arrays.stream(counts)
                .mapToObj(count -> count * Distance.TOP_LEVEL / PIECE_SAMPLES)
                .toList();
    }

    private static IctalException notBonn(Entry entry, String how) {
        return new IctalException(entry.path() + " " + how + ", unlike a Bonn file. Replace or remove it.");
    }
}
