package org.ictal.firmware.link;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Optional;
import java.util.zip.CRC32;

/**
 * One frame of the link. On the wire it is escaped as in SLIP (RFC 1055), with an END at both ends.
 *
 * <pre>
 *  0  u8  protocol version
 *  1  u8  kind
 *  2  i32 sequence number
 *  6  the body
 * -4  CRC-32 of all the bytes before it
 * </pre>
 */
public final class Frame {
    public static final int VERSION = 1;

    /** From the host: its key for this session. */
    public static final int HELLO = 'H';
    /** From the wearable: the host's key again, and its own. */
    public static final int CHALLENGE = 'C';
    /** From the host, sealed. */
    public static final int REQUEST = 'Q';
    /** From the wearable, sealed, with the request's number. */
    public static final int REPLY = 'A';
    /** From the wearable: the frame of this number belongs to no session, or to another version. */
    public static final int STRANGER = 'X';

    static final int MOST_BYTES = 16 << 10;
    static final byte END = (byte) 0xC0;
    static final byte ESCAPE = (byte) 0xDB;
    static final byte ESCAPED_END = (byte) 0xDC;
    static final byte ESCAPED_ESCAPE = (byte) 0xDD;

    private static final int HEADER_BYTES = 6;

    private final int version;
    private final int kind;
    private final int sequence;
    private final byte[] body;

    public Frame(int kind, int sequence, byte[] body) {
        this(VERSION, kind, sequence, body);
    }

    public Frame(int version, int kind, int sequence, byte[] body) {
        this.version = version;
        this.kind = kind;
        this.sequence = sequence;
        this.body = body;
    }

    public int version() {
        return version;
    }

    public int kind() {
        return kind;
    }

    public int sequence() {
        return sequence;
    }

    public byte[] body() {
        return body;
    }

    public byte[] toWire() {
        ByteBuffer plain =
                ByteBuffer.allocate(HEADER_BYTES + body.length + Integer.BYTES).order(ByteOrder.LITTLE_ENDIAN);
        plain.put((byte) version).put((byte) kind).putInt(sequence).put(body);
        plain.putInt(checksum(plain.array(), plain.position()));
        ByteArrayOutputStream wire = new ByteArrayOutputStream();
        wire.write(END); // Ends whatever noise came before.
        for (byte value : plain.array()) {
            if (value == END || value == ESCAPE) {
                wire.write(ESCAPE);
                wire.write(value == END ? ESCAPED_END : ESCAPED_ESCAPE);
            } else {
                wire.write(value);
            }
        }
        wire.write(END);
        return wire.toByteArray();
    }

    /** Reads unescaped bytes. Empty if they are too few or fail their checksum. */
    static Optional<Frame> parse(byte[] bytes, int length) {
        int bodyEnd = length - Integer.BYTES;
        ByteBuffer in = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        if (bodyEnd < HEADER_BYTES || in.getInt(bodyEnd) != checksum(bytes, bodyEnd)) {
            return Optional.empty();
        }
        return Optional.of(new Frame(
                Byte.toUnsignedInt(in.get()),
                Byte.toUnsignedInt(in.get()),
                in.getInt(),
                Arrays.copyOfRange(bytes, HEADER_BYTES, bodyEnd)));
    }

    private static int checksum(byte[] bytes, int length) {
        CRC32 crc = new CRC32();
        crc.update(bytes, 0, length);
        return (int) crc.getValue();
    }
}
