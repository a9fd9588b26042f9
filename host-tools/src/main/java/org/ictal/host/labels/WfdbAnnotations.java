package org.ictal.host.labels;

import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ictal.core.IctalException;
import org.ictal.host.text.TextFile;

/**
 * CHB-MIT's {@code .seizures}, a WFDB annotation file. Each little-endian 16-bit word holds a 6-bit code
 * above a 10-bit value, which for most codes is the samples since the last annotation. Zero ends the file.
 */
final class WfdbAnnotations {
    private static final int VALUE_BITS = 10;
    private static final int ONSET = 32;
    private static final int END = 33;
    /** A signed 32-bit interval follows, high word first. */
    private static final int SKIP = 59;
    /** So many bytes of text follow, padded to a word. */
    private static final int TEXT = 63;

    private static final Pattern RESOLUTION = Pattern.compile("## time resolution: ([1-9]\\d{0,8}(\\.\\d+)?)");

    private WfdbAnnotations() {}

    /** The times count samples at {@code recordingRateHz}, unless the file states a rate. */
    static Draft read(Path path, double recordingRateHz) throws IOException {
        TextFile.requireSmall(path);
        ByteBuffer words = ByteBuffer.wrap(Files.readAllBytes(path)).order(ByteOrder.LITTLE_ENDIAN);
        Draft draft = new Draft(String.valueOf(path.getFileName()));
        double rateHz = recordingRateHz;
        long time = 0;
        double onset = Double.NaN;
        try {
            for (int word = words.getChar(); word != 0; word = words.getChar()) {
                int code = word >> VALUE_BITS;
                int value = word & ((1 << VALUE_BITS) - 1);
                if (code == SKIP) {
                    time += (words.getChar() << Character.SIZE) | words.getChar();
                } else if (code == TEXT) {
                    byte[] text = new byte[value + value % 2];
                    words.get(text);
                    Matcher resolution = RESOLUTION.matcher(new String(text, StandardCharsets.ISO_8859_1));
                    rateHz = resolution.lookingAt() ? Double.parseDouble(resolution.group(1)) : rateHz;
                } else if (code < SKIP) {
                    time += value;
                }
                if (code == ONSET && Double.isNaN(onset)) {
                    onset = time / rateHz;
                } else if (code == END && time / rateHz > onset) {
                    draft.addSeizure(onset, time / rateHz);
                    onset = Double.NaN;
                } else if (code == ONSET || code == END) {
                    throw damaged(path);
                }
            }
        } catch (BufferUnderflowException cutShort) {
            throw damaged(path);
        }
        if (!Double.isNaN(onset)) {
            throw damaged(path);
        }
        return draft;
    }

    private static IctalException damaged(Path path) {
        return new IctalException(path + " is cut short, or is not a WFDB annotation file. Copy it again.");
    }
}
