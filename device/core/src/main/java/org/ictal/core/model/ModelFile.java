package org.ictal.core.model;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.zip.CRC32;
import org.ictal.core.Arena;
import org.ictal.core.IctalException;
import org.ictal.core.binary.ByteReader;
import org.ictal.core.binary.ByteWriter;

/**
 * The {@code .ictal} file.
 *
 * <pre>
 *  0  "ICTALMDL"
 *  8  u16 format version
 * 10  i32 length of the whole file
 * 14  sections: 4-letter tag, i32 length, content
 * -4  CRC-32 of all the bytes before it
 * </pre>
 */
public final class ModelFile {
    public static final String DEFAULT_NAME = "wearable-8";
    public static final int VERSION = 1;
    public static final int MAX_BYTES = 2 << 20;

    private static final String EXTENSION = ".ictal";
    private static final byte[] MAGIC = "ICTALMDL".getBytes(StandardCharsets.US_ASCII);
    private static final int HEADER_BYTES = MAGIC.length + Short.BYTES + Integer.BYTES;
    private static final int CHECKSUM_BYTES = Integer.BYTES;
    private static final String COPY_AGAIN = " Copy it again from where it was trained.";

    private ModelFile() {}

    /** Reads a model file or, if there is no such file, the shipped model of that name. */
    public static Model load(String fileOrShippedName) {
        byte[] bytes = Shipped.fileOrResource("model", fileOrShippedName, EXTENSION, MAX_BYTES + 1);
        try {
            return decode(bytes);
        } catch (IctalException refusal) {
            throw new IctalException(fileOrShippedName + ": " + refusal.getMessage(), refusal);
        }
    }

    public static boolean looksLikeModel(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            return Arrays.equals(in.readNBytes(MAGIC.length), MAGIC);
        } catch (IOException unreadable) {
            return false;
        }
    }

    public static byte[] encode(Model model) {
        ByteWriter body = new ByteWriter();
        ModelSections.of(model).forEach(section -> section.write(body));
        byte[] sections = body.toBytes();
        int length = HEADER_BYTES + sections.length + CHECKSUM_BYTES;
        requireSize(length);
        ByteWriter out = new ByteWriter();
        out.bytes(MAGIC);
        out.u16(VERSION);
        out.i32(length);
        out.bytes(sections);
        out.i32(checksum(out.toBytes(), length - CHECKSUM_BYTES));
        return out.toBytes();
    }

    public static Model decode(byte[] bytes) {
        ByteReader body = new ByteReader(unwrap(bytes), "its list of sections");
        Model model;
        try {
            List<Section> sections = new ArrayList<>();
            while (body.remaining() > 0) {
                sections.add(Section.read(body));
            }
            model = ModelSections.assemble(sections);
        } catch (IctalException fault) {
            throw new IctalException("the model cannot be used: " + fault.getMessage(), fault);
        }
        if (model.memoryBytes() < 0 || model.memoryBytes() > Arena.ENGINE_LIMIT_BYTES) {
            throw new IctalException("the model is too large: it needs " + Integer.toUnsignedLong(model.memoryBytes())
                    + " bytes of working memory, and the limit is " + Arena.ENGINE_LIMIT_BYTES
                    + ". Train a smaller one.");
        }
        return model;
    }

    /** Checks the header and checksum, and returns the sections between them. */
    private static byte[] unwrap(byte[] bytes) {
        int start = Math.min(bytes.length, MAGIC.length);
        if (bytes.length == 0 || !Arrays.equals(bytes, 0, start, MAGIC, 0, start)) {
            throw new IctalException("this is not an Ictal model. Give a file that 'ictal train' wrote.");
        }
        if (bytes.length < HEADER_BYTES + CHECKSUM_BYTES) {
            throw new IctalException("the model is damaged: it is cut short in its header." + COPY_AGAIN);
        }
        ByteReader in = new ByteReader(bytes, "the model");
        in.bytes(MAGIC.length);
        int version = in.u16();
        if (version > VERSION) {
            throw new IctalException("the model is too new: its format is version " + version
                    + " and this release reads up to " + VERSION + ". Update Ictal.");
        }
        requireSize(bytes.length);
        int length = in.i32();
        if (length != bytes.length) {
            throw new IctalException("the model is damaged: it has " + bytes.length + " bytes and should have "
                    + Integer.toUnsignedLong(length) + "." + COPY_AGAIN);
        }
        byte[] sections = in.bytes(length - HEADER_BYTES - CHECKSUM_BYTES);
        if (version == 0 || in.i32() != checksum(bytes, length - CHECKSUM_BYTES)) {
            throw new IctalException("the model is damaged: its checksum does not match." + COPY_AGAIN);
        }
        return sections;
    }

    private static void requireSize(int length) {
        if (length > MAX_BYTES) {
            throw new IctalException("the model is too large: the limit is " + MAX_BYTES
                    + " bytes. Train one with fewer features, units or trees.");
        }
    }

    static String checksumOf(Model model) {
        byte[] bytes = encode(model);
        return HexFormat.of().toHexDigits(checksum(bytes, bytes.length - CHECKSUM_BYTES));
    }

    private static int checksum(byte[] bytes, int length) {
        CRC32 crc = new CRC32();
        crc.update(bytes, 0, length);
        return (int) crc.getValue();
    }
}
