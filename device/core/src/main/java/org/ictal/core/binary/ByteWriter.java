package org.ictal.core.binary;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import org.ictal.core.Require;

/** Writes the fields that {@link ByteReader} reads. */
public final class ByteWriter {
    private static final int LARGEST_U8 = 0xFF;
    private static final int LARGEST_U16 = 0xFFFF;

    private final ByteArrayOutputStream out = new ByteArrayOutputStream();

    public void u8(int value) {
        out.write(Require.inRange("a one-byte field", value, 0, LARGEST_U8));
    }

    public void i8(byte value) {
        out.write(value);
    }

    public void u16(int value) {
        littleEndian(Require.inRange("a two-byte field", value, 0, LARGEST_U16), Short.BYTES);
    }

    public void i32(int value) {
        littleEndian(value, Integer.BYTES);
    }

    public void f32(float value) {
        i32(Float.floatToIntBits(value));
    }

    public void f64(double value) {
        littleEndian(Double.doubleToLongBits(value), Long.BYTES);
    }

    /** UTF-8 after a u16 count of its bytes. */
    public void text(String value) {
        byte[] utf8 = value.getBytes(StandardCharsets.UTF_8);
        u16(utf8.length);
        bytes(utf8);
    }

    public void bytes(byte[] values) {
        out.writeBytes(values);
    }

    public byte[] toBytes() {
        return out.toByteArray();
    }

    private void littleEndian(long value, int size) {
        for (int i = 0; i < size; i++) {
            out.write((int) (value >>> (Byte.SIZE * i)));
        }
    }
}
