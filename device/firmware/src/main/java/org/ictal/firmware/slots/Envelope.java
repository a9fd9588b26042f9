package org.ictal.firmware.slots;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.zip.CRC32;
import org.ictal.core.IctalException;
import org.ictal.core.binary.ByteReader;
import org.ictal.core.binary.ByteWriter;

/**
 * What every file of the slots begins and ends with.
 *
 * <pre>
 *  0  8 letters that name the kind of file
 *  8  u16 format version
 * 10  the content
 * -4  CRC-32 of all the bytes before it
 * </pre>
 */
record Envelope(String magic, String what) {
    static final int CHECKSUM_BYTES = Integer.BYTES;

    private static final int VERSION = 1;

    byte[] wrap(Consumer<ByteWriter> content) {
        ByteWriter out = new ByteWriter();
        out.bytes(magic.getBytes(StandardCharsets.US_ASCII));
        out.u16(VERSION);
        content.accept(out);
        out.i32(0);
        byte[] bytes = out.toBytes();
        littleEndian(bytes).putInt(bytes.length - CHECKSUM_BYTES, checksum(bytes));
        return bytes;
    }

    /**
     * A reader at the start of the content, or empty if the bytes are damaged.
     *
     * @throws IctalException if they are whole, but in a later format
     */
    Optional<ByteReader> open(byte[] bytes) {
        byte[] expected = magic.getBytes(StandardCharsets.US_ASCII);
        if (bytes.length < expected.length + Short.BYTES + CHECKSUM_BYTES
                || littleEndian(bytes).getInt(bytes.length - CHECKSUM_BYTES) != checksum(bytes)) {
            return Optional.empty();
        }
        ByteReader in = new ByteReader(bytes, what);
        if (!Arrays.equals(in.bytes(expected.length), expected)) {
            return Optional.empty();
        }
        int version = in.u16();
        if (version != VERSION) {
            throw new IctalException(
                    what + " is in format " + version + ", and this release reads " + VERSION + ". Update Ictal.");
        }
        return Optional.of(in);
    }

    private static ByteBuffer littleEndian(byte[] bytes) {
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }

    private static int checksum(byte[] bytes) {
        CRC32 crc = new CRC32();
        crc.update(bytes, 0, bytes.length - CHECKSUM_BYTES);
        return (int) crc.getValue();
    }
}
