package org.ictal.host.files;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.ictal.core.IctalException;
import org.ictal.host.text.Row;
import org.ictal.host.text.Table;
import org.ictal.host.text.TextFile;
import org.ictal.recording.Edf;
import org.ictal.recording.Recording;

/** Opens a recording of any format, by its content. */
public final class Recordings {
    private static final int SIGNATURE_BYTES = 256;
    /** The fixed part of an EDF header is one line, which tells it from padded text that starts with 0. */
    private static final Pattern LINE_BREAK = Pattern.compile("[\\r\\n]");

    private static final Pattern ENDING = Pattern.compile("(?<=.)(_i?eeg)?(\\.[^.]*)?$");
    private static final Pattern BINARY_NAME = Pattern.compile("(?is).*\\.(edf|bdf|mat)");
    private static final Pattern TABLE_NAME = Pattern.compile("(?is).*\\.(csv|tsv)");
    private static final Pattern TEXT_NAME = Pattern.compile("(?is).*\\.(txt|dat|asc)");
    private static final Pattern POINTER = Pattern.compile("version https://git-lfs|[./]*(git/)?annex/objects/");
    private static final Pattern ONE_DECIMAL_COMMA = Pattern.compile("[+-]?\\d+( \\d+)?");

    private Recordings() {}

    public static Recording open(Path path, ReadOptions options) throws IOException {
        if (!Files.readAttributes(path, BasicFileAttributes.class).isRegularFile()) {
            throw new IctalException(path + " is a folder or a device. Name a file.");
        }
        Recording recording;
        try {
            recording = openStored(path, options);
        } catch (IctalException problem) {
            throw naming(path, problem);
        }
        return options.labels().isEmpty()
                ? recording
                : view(path, recording, stored -> ChannelView.renamed(stored, options.labels()));
    }

    /** Only the named channels, in that order; all of them if none is named. */
    public static Recording open(Path path, ReadOptions options, List<String> channels) throws IOException {
        Recording recording = open(path, options);
        return channels.isEmpty() ? recording : view(path, recording, all -> ChannelView.selected(all, channels));
    }

    /**
     * Whether a file met in a folder is meant as a recording. One that is named like a recording and is
     * empty or damaged counts, so that it is reported and not passed over.
     */
    public static boolean recognises(Path path) throws IOException {
        String name = path.toString();
        if (BINARY_NAME.matcher(name).matches()) {
            return true;
        }
        byte[] head = TextFile.head(path, SIGNATURE_BYTES);
        if (isEdf(path, head) || MatIndex.recognises(head)) {
            return true;
        }
        boolean tableName = TABLE_NAME.matcher(name).matches();
        if (!tableName && !TEXT_NAME.matcher(name).matches()) {
            return false;
        }
        try {
            Table table = Table.of(path);
            Preamble preamble = Preamble.of(table);
            return !preamble.data().isEmpty()
                    || OpenBciRows.recognises(table, preamble)
                    || (tableName && table.sample().size() <= 1);
        } catch (IctalException notATable) {
            return tableName;
        }
    }

    /** The file's name without its extension and {@code _eeg}: what its labels and outputs are named after. */
    public static String nameOf(Path path) {
        return ENDING.matcher(String.valueOf(path.getFileName())).replaceFirst("");
    }

    private static Recording openStored(Path path, ReadOptions options) throws IOException {
        byte[] head = TextFile.head(path, SIGNATURE_BYTES);
        if (head.length == 0) {
            throw new IctalException("the file is empty. Copy or export it again.");
        }
        if (isEdf(path, head)) {
            return Edf.open(path, options.unit());
        }
        if (MatIndex.recognises(head)) {
            return new MatRecording(path, options);
        }
        if (TextFile.isBinary(path)) {
            throw unknown(path);
        }
        Table table = Table.of(path);
        Preamble preamble = Preamble.of(table);
        if (OpenBciRows.recognises(table, preamble)) {
            return new TextRecording(table, new OpenBciRows(table, preamble, options));
        }
        if (preamble.data().isEmpty()) {
            throw unknown(path);
        }
        if (isOneColumnOfDecimalCommas(table, preamble, options)) {
            table = table.withDecimalCommas();
            preamble = Preamble.of(table);
        }
        return new TextRecording(table, new GeneralRows(table, preamble, options));
    }

    private static boolean isEdf(Path path, byte[] head) {
        return Edf.recognises(head)
                && (BINARY_NAME.matcher(path.toString()).matches()
                        || !LINE_BREAK
                                .matcher(new String(head, StandardCharsets.ISO_8859_1))
                                .find());
    }

    /** Rows such as {@code 12,5} are one column or two, and only names can tell which. */
    private static boolean isOneColumnOfDecimalCommas(Table table, Preamble preamble, ReadOptions options) {
        List<Row> data = preamble.data();
        boolean ambiguous = table.commaSeparated()
                && data.stream()
                        .allMatch(row -> ONE_DECIMAL_COMMA.matcher(row.text()).matches())
                && data.stream().anyMatch(row -> row.width() == 2)
                && preamble.notes().stream().noneMatch(row -> row.width() == 2 && !row.isComment());
        if (ambiguous && options.labels().isEmpty()) {
            throw table.problem(
                    data.get(0),
                    "the rows could be two channels, or one with decimal commas. Name the channels with --labels.");
        }
        return ambiguous && options.labels().size() == 1;
    }

    private static IctalException unknown(Path path) throws IOException {
        if (POINTER.matcher(TextFile.headText(path)).lookingAt()) {
            return new IctalException("it is a Git LFS or git-annex pointer, not the recording. Fetch its content.");
        }
        return new IctalException("it is not EDF, BDF or MAT v5, nor text with a row of numbers for each sample."
                + " If it is whole, export it as EDF or CSV.");
    }

    private static Recording view(Path path, Recording source, UnaryOperator<Recording> viewOf) throws IOException {
        try {
            return viewOf.apply(source);
        } catch (IctalException problem) {
            source.close();
            throw naming(path, problem);
        }
    }

    private static IctalException naming(Path path, IctalException problem) {
        String message = TextFile.printable(String.valueOf(problem.getMessage()));
        boolean named = message.startsWith(path + ":") || message.startsWith(path + ", line");
        return new IctalException(named ? message : path + ": " + message, problem);
    }
}
