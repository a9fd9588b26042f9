package org.ictal.core.binary;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import org.ictal.core.IctalException;

/** Reads fields from bytes that may be anything. A count never sizes more than the bytes can hold. */
public final class ByteReader {
    private final ByteBuffer buffer;
    private final String what;

    /** {@code what} names the bytes in messages. */
    public ByteReader(byte[] bytes, String what) {
        this.buffer = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        this.what = what;
    }

    public int u8() {
        return Byte.toUnsignedInt(i8());
    }

    public byte i8() {
        expect(Byte.BYTES);
        return buffer.get();
    }

    public int u16() {
        expect(Short.BYTES);
        return Short.toUnsignedInt(buffer.getShort());
    }

    public int i32() {
        expect(Integer.BYTES);
        return buffer.getInt();
    }

    public float f32() {
        expect(Float.BYTES);
        return (float) finite(buffer.getFloat());
    }

    public double f64() {
        expect(Double.BYTES);
        return finite(buffer.getDouble());
    }

    public String text() {
        return new String(bytes(u16()), StandardCharsets.UTF_8);
    }

    public byte[] bytes(long count) {
        expect(count);
        byte[] values = new byte[(int) count];
        buffer.get(values);
        return values;
    }

    public int remaining() {
        return buffer.remaining();
    }

    public void expectEnd() {
        if (buffer.hasRemaining()) {
            throw malformed("has " + buffer.remaining() + " bytes too many");
        }
    }

    public IctalException malformed(String how) {
        return new IctalException(what + " " + how + ".");
    }

    private double finite(double value) {
        if (!Double.isFinite(value)) {
            throw malformed("holds a number that is not finite");
        }
        return value;
    }

    private void expect(long count) {
        if (count < 0 || count > buffer.remaining()) {
            throw malformed("ends too soon");
        }
    }
}
