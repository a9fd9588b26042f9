package org.ictal.host.files;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.zip.InflaterInputStream;
import java.util.zip.ZipException;
import org.ictal.core.IctalException;

/**
 * Where the variables of a MAT v5 file are. Structs and cells are flattened, and only short values are
 * loaded. MAT libraries size whole arrays from the file's own numbers, which is why none is used.
 *
 * <p>After a 128-byte header come elements: a 4-byte type, a 4-byte length and the bytes, padded to 8.
 * A matrix element holds others: flags, dimensions, name, then its values column by column.
 */
final class MatIndex {
    private static final int HEADER_BYTES = 128;
    private static final int TAG_BYTES = 8;
    private static final int MATRIX = 14;
    private static final int COMPRESSED = 15;
    private static final int UTF16 = 17;
    private static final int CELL_CLASS = 1;
    private static final int STRUCT_CLASS = 2;
    private static final int CHAR_CLASS = 4;
    private static final int FIRST_NUMERIC_CLASS = 6;
    private static final int LAST_NUMERIC_CLASS = 15;
    private static final int COMPLEX_OR_LOGICAL = 0x0A00;
    private static final int LONGEST_LOADED_BYTES = 64 << 10;
    private static final int MOST_ELEMENTS = 20_000;
    private static final int DEEPEST = 4;

    /**
     * A two-dimensional array of real numbers.
     *
     * @param path its name, after those of the structs it lies in
     * @param source where in the file its top-level element's bytes begin
     * @param offset from there to its values, counted after inflation
     * @param scalar its value if it has just one, else NaN
     */
    record Numbers(
            List<String> path,
            int rows,
            int columns,
            MatType type,
            long source,
            boolean compressed,
            long offset,
            double scalar) {
        long count() {
            return (long) rows * columns;
        }
    }

    record Text(List<String> path, String value) {}

    /** {@code inline} holds the bytes of an element short enough to share its tag. */
    private record Tag(int type, int bytes, Optional<ByteBuffer> inline) {}

    final List<Numbers> numbers = new ArrayList<>();
    final List<Text> texts = new ArrayList<>();
    final ByteOrder order;

    private final Path file;
    private int elements;

    MatIndex(Path file) throws IOException {
        this.file = file;
        try (InputStream stream = new BufferedInputStream(Files.newInputStream(file))) {
            String header = new String(stream.readNBytes(HEADER_BYTES), StandardCharsets.ISO_8859_1);
            if (header.startsWith("MATLAB 7.3")) {
                throw new IctalException("it is MAT v7.3, which is HDF5. Save it again with save(..., '-v7').");
            }
            if (header.length() < HEADER_BYTES) {
                throw damaged();
            }
            order = header.endsWith("MI") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
            long size = Files.size(file);
            for (long position = HEADER_BYTES; position + TAG_BYTES <= size; ) {
                ByteBuffer tag = ByteBuffer.wrap(stream.readNBytes(TAG_BYTES)).order(order);
                int type = tag.getInt();
                int bytes = tag.getInt();
                position += TAG_BYTES;
                if (bytes < 0 || bytes > size - position || ++elements > MOST_ELEMENTS) {
                    throw damaged();
                }
                readVariable(type, bytes, position);
                stream.skipNBytes(bytes);
                position += bytes;
            }
        } catch (EOFException | ZipException broken) {
            throw damaged();
        }
    }

    static boolean recognises(byte[] head) {
        return new String(head, StandardCharsets.ISO_8859_1).startsWith("MATLAB ");
    }

    static IctalException damaged() {
        return new IctalException("the MAT file is cut short or damaged, or exceeds the limit of 2 GiB a variable or "
                + MOST_ELEMENTS + " variables. Save the EEG alone with save(..., '-v7').");
    }

    InputStream streamAt(long position, boolean compressed) throws IOException {
        InputStream stream = new BufferedInputStream(Files.newInputStream(file));
        stream.skipNBytes(position);
        return compressed ? new InflaterInputStream(stream) : stream;
    }

    private void readVariable(int type, int bytes, long position) throws IOException {
        try (InputStream stream = streamAt(position, type == COMPRESSED)) {
            Variable variable = new Variable(stream, position, type == COMPRESSED);
            Tag tag = type == COMPRESSED ? variable.tag() : new Tag(type, bytes, Optional.empty());
            if (tag.type() == MATRIX) {
                variable.matrix(tag.bytes(), List.of(), 0);
            }
        }
    }

    /** A walk through one top-level element. */
    private final class Variable {
        private final InputStream stream;
        private final long source;
        private final boolean compressed;
        private long offset;

        Variable(InputStream stream, long source, boolean compressed) {
            this.stream = stream;
            this.source = source;
            this.compressed = compressed;
        }

        void matrix(int bytes, List<String> parents, int depth) throws IOException {
            long end = offset + bytes;
            if (++elements > MOST_ELEMENTS) {
                throw damaged();
            }
            if (bytes > 0 && depth <= DEEPEST) {
                int flags = integers(tag(), 1)[0];
                if ((flags & 0xFF) <= LAST_NUMERIC_CLASS) {
                    int[] shape = integers(tag(), 2);
                    contents(flags, shape, extended(parents, ascii(load(tag()))), end, depth);
                }
            }
            if (offset > end) {
                throw damaged();
            }
            if (depth > 0) {
                stream.skipNBytes(end - offset);
                offset = end;
            }
        }

        private void contents(int flags, int[] shape, List<String> path, long end, int depth) throws IOException {
            int kind = flags & 0xFF;
            if (kind == CELL_CLASS || kind == STRUCT_CLASS) {
                List<String> fields = kind == STRUCT_CLASS ? fieldNames() : List.of("");
                for (int child = 0; offset < end && !fields.isEmpty(); child++) {
                    matrix(tag().bytes(), extended(path, fields.get(child % fields.size())), depth + 1);
                }
            } else if (shape.length == 2 && shape[0] > 0 && shape[1] > 0) {
                if (kind == CHAR_CLASS) {
                    text(path, shape[0]);
                } else if (kind >= FIRST_NUMERIC_CLASS && (flags & COMPLEX_OR_LOGICAL) == 0) {
                    numbers(path, shape[0], shape[1], end);
                }
            }
        }

        private List<String> fieldNames() throws IOException {
            int width = integers(tag(), 1)[0];
            ByteBuffer names = load(tag());
            List<String> fields = new ArrayList<>();
            for (int at = 0; width > 0 && width <= names.limit() - at; at += width) {
                fields.add(ascii(names.slice(at, width)));
            }
            return fields;
        }

        private void numbers(List<String> path, int rows, int columns, long end) throws IOException {
            Tag tag = tag();
            MatType type = MatType.of(tag.type()).orElseThrow(MatIndex::damaged);
            long first = tag.inline().isPresent() ? offset - Integer.BYTES : offset;
            if ((double) rows * columns * type.bytes != tag.bytes() || first + tag.bytes() > end) {
                throw damaged();
            }
            double scalar = tag.bytes() == type.bytes ? type.get(load(tag), 0) : Double.NaN;
            numbers.add(new Numbers(path, rows, columns, type, source, compressed, first, scalar));
        }

        /** Each row of a character matrix is one string. */
        private void text(List<String> path, int rows) throws IOException {
            Tag tag = tag();
            if (tag.bytes() > LONGEST_LOADED_BYTES) {
                return;
            }
            ByteBuffer bytes = load(tag);
            boolean wide = tag.type() == UTF16 || MatType.of(tag.type()).equals(Optional.of(MatType.UINT16));
            String all = (wide ? bytes.asCharBuffer() : StandardCharsets.UTF_8.decode(bytes)).toString();
            for (int row = 0; row < Math.min(rows, all.length()) && texts.size() < MOST_ELEMENTS; row++) {
                StringBuilder value = new StringBuilder();
                for (long at = row; at < all.length(); at += rows) {
                    value.append(all.charAt((int) at));
                }
                texts.add(new Text(path, value.toString().trim()));
            }
        }

        Tag tag() throws IOException {
            ByteBuffer tag = read(TAG_BYTES);
            int word = tag.getInt(0);
            int inlineBytes = word >>> Short.SIZE;
            int bytes = inlineBytes > 0 ? inlineBytes : tag.getInt(Integer.BYTES);
            if (bytes < 0 || inlineBytes > Integer.BYTES) {
                throw damaged();
            }
            Optional<ByteBuffer> inline = inlineBytes > 0
                    ? Optional.of(tag.slice(Integer.BYTES, bytes).order(order))
                    : Optional.empty();
            return new Tag(word & 0xFFFF, bytes, inline);
        }

        private ByteBuffer load(Tag tag) throws IOException {
            if (tag.inline().isPresent()) {
                return tag.inline().get();
            }
            if (tag.bytes() > LONGEST_LOADED_BYTES) {
                throw damaged();
            }
            return read(tag.bytes() + Math.floorMod(-tag.bytes(), TAG_BYTES)).limit(tag.bytes());
        }

        private int[] integers(Tag tag, int fewest) throws IOException {
            ByteBuffer bytes = load(tag);
            int[] values = new int[bytes.limit() / Integer.BYTES];
            if (values.length < fewest) {
                throw damaged();
            }
            bytes.asIntBuffer().get(values);
            return values;
        }

        private ByteBuffer read(int count) throws IOException {
            byte[] bytes = stream.readNBytes(count);
            if (bytes.length < count) {
                throw damaged();
            }
            offset += count;
            return ByteBuffer.wrap(bytes).order(order);
        }
    }

    private static String ascii(ByteBuffer bytes) {
        return StandardCharsets.ISO_8859_1.decode(bytes).toString().trim();
    }

    private static List<String> extended(List<String> path, String name) {
        List<String> longer = new ArrayList<>(path);
        if (!name.isEmpty()) {
            longer.add(name);
        }
        return longer;
    }
}
