package org.ictal.host.dataset;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.ictal.recording.Recording;

/**
 * Recordings whose samples are those of an earlier one, whatever their names and headers. A copy in a test
 * fold of a file in the training folds would flatter any method.
 *
 * @param distinct the first of each content, in the given order
 */
public record Repeats(List<Entry> distinct, List<Repeat> repeats) {
    public record Repeat(Entry copy, Entry original) {}

    public static Repeats among(List<Entry> entries) throws IOException {
        Map<String, Entry> byContent = new LinkedHashMap<>();
        List<Repeat> repeats = new ArrayList<>();
        for (Entry entry : entries) {
            Entry original = byContent.putIfAbsent(fingerprint(entry), entry);
            if (original != null) {
                repeats.add(new Repeat(entry, original));
            }
        }
        return new Repeats(List.copyOf(byContent.values()), List.copyOf(repeats));
    }

    private static String fingerprint(Entry entry) throws IOException {
        try (Recording recording = entry.open()) {
            MessageDigest digest = MessageDigest.getInstance("SHA-256");
            float[] frame = new float[recording.format().channels()];
            ByteBuffer bytes = ByteBuffer.allocate(frame.length * Float.BYTES);
            while (recording.read(frame)) {
                bytes.asFloatBuffer().put(frame);
                digest.update(bytes.array());
            }
            return HexFormat.of().formatHex(digest.digest());
        } catch (NoSuchAlgorithmException impossible) {
            throw new IllegalStateException("every Java platform has SHA-256", impossible);
        }
    }
}
