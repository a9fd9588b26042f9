package org.ictal.host.text;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.ictal.core.IctalException;

/** Decodes UTF-8, UTF-16 and UTF-32, with or without a byte-order mark, and else Windows-1252. */
public final class TextFile {
    private static final int HEAD_BYTES = 256 << 10;
    private static final int LARGEST_WHOLE_MIB = 16;
    private static final int QUOTED_CHARACTERS = 40;
    private static final char BYTE_ORDER_MARK = '\uFEFF';
    private static final Pattern CONTROLS = Pattern.compile("[\\p{Cc}\\p{Cf}]");
    private static final Charset WINDOWS = Charset.forName("windows-1252");
    private static final List<Charset> WIDE = List.of(
            Charset.forName("UTF-32LE"),
            Charset.forName("UTF-32BE"),
            StandardCharsets.UTF_16LE,
            StandardCharsets.UTF_16BE);

    private TextFile() {}

    /** The first bytes of a file, or all of a short one. */
    public static byte[] head(Path path, int bytes) throws IOException {
        try (InputStream stream = Files.newInputStream(path)) {
            return stream.readNBytes(bytes);
        }
    }

    /** The first lines: enough to tell what a file is. */
    public static String headText(Path path) throws IOException {
        byte[] head = head(path, HEAD_BYTES);
        String text = new String(head, charsetOf(head));
        return text.indexOf(BYTE_ORDER_MARK) == 0 ? text.substring(1) : text;
    }

    public static boolean isBinary(Path path) throws IOException {
        return trim(headText(path)).indexOf('\0') >= 0;
    }

    public static BufferedReader open(Path path) throws IOException {
        Charset charset = charsetOf(head(path, HEAD_BYTES));
        BufferedReader reader = new BufferedReader(new InputStreamReader(Files.newInputStream(path), charset));
        reader.mark(1);
        if (reader.read() != BYTE_ORDER_MARK) {
            reader.reset();
        }
        return reader;
    }

    /** Every line of a small file, trimmed. */
    public static List<String> lines(Path path) throws IOException {
        requireSmall(path);
        try (BufferedReader reader = open(path)) {
            return reader.lines().map(TextFile::trim).toList();
        }
    }

    /** For files that are held in memory whole. */
    public static void requireSmall(Path path) throws IOException {
        if (Files.size(path) > LARGEST_WHOLE_MIB << 20) {
            throw new IctalException(
                    path + " exceeds the limit of " + LARGEST_WHOLE_MIB + " MiB for labels. Split it by recording.");
        }
    }

    public static IctalException problem(Path path, long line, String message) {
        return new IctalException(path + ", line " + line + ": " + message);
    }

    /** Text from a file, made safe and short for a message. */
    public static String quote(String text) {
        return "'" + printable(text.length() > QUOTED_CHARACTERS ? text.substring(0, QUOTED_CHARACTERS) + "..." : text)
                + "'";
    }

    /** Text from a file must not move a terminal's cursor. */
    public static String printable(String text) {
        return CONTROLS.matcher(text).replaceAll(" ");
    }

    /** Also drops what is as invisible as a space: no-break and zero-width spaces, NUL and the DOS end mark. */
    static String trim(String text) {
        int from = 0;
        int to = text.length();
        while (from < to && invisible(text.charAt(from))) {
            from++;
        }
        while (to > from && invisible(text.charAt(to - 1))) {
            to--;
        }
        return text.substring(from, to);
    }

    private static boolean invisible(char character) {
        return character <= ' '
                || (character > '~'
                        && (Character.isSpaceChar(character) || Character.getType(character) == Character.FORMAT));
    }

    /** A wide encoding shows by a first character that is the mark or ASCII, beside a NUL byte. */
    private static Charset charsetOf(byte[] head) {
        for (Charset charset : WIDE) {
            int width = "a".getBytes(charset).length;
            if (head.length >= width) {
                // The UTF-32 decoders swallow the mark themselves.
                char first = (new String(head, 0, width, charset) + BYTE_ORDER_MARK).charAt(0);

                if (first == BYTE_ORDER_MARK || (first > 0 && first <= '~')) {
                    return charset;
                }
            }
        }
        boolean malformed = StandardCharsets.UTF_8
                .newDecoder()
                .decode(ByteBuffer.wrap(head), CharBuffer.allocate(head.length), false)
                .isError();
        return malformed ? WINDOWS : StandardCharsets.UTF_8;
    }
}
