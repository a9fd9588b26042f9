package org.ictal.host.files;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Optional;

/** The ways a MAT file stores a number, by their codes in the format. */
enum MatType {
    INT8(1, 1),
    UINT8(2, 1),
    INT16(3, 2),
    UINT16(4, 2),
    INT32(5, 4),
    UINT32(6, 4),
    SINGLE(7, 4),
    DOUBLE(9, 8),
    INT64(12, 8),
    UINT64(13, 8);

    final int bytes;
    private final int code;

    MatType(int code, int bytes) {
        this.code = code;
        this.bytes = bytes;
    }

    static Optional<MatType> of(int code) {
        return Arrays.stream(values()).filter(type -> type.code == code).findFirst();
    }

    double get(ByteBuffer buffer, int index) {
        int at = index * bytes;
        return switch (this) {
            case INT8 -> buffer.get(at);
            case UINT8 -> Byte.toUnsignedInt(buffer.get(at));
            case INT16 -> buffer.getShort(at);
            case UINT16 -> buffer.getChar(at);
            case INT32 -> buffer.getInt(at);
            case UINT32 -> (double) Integer.toUnsignedLong(buffer.getInt(at));
            case SINGLE -> buffer.getFloat(at);
            case DOUBLE -> buffer.getDouble(at);
            case INT64, UINT64 -> (double) buffer.getLong(at);
        };
    }
}
