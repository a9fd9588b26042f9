package org.ictal.core.model;

import java.nio.charset.StandardCharsets;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.ictal.core.IctalException;
import org.ictal.core.binary.ByteReader;
import org.ictal.core.binary.ByteWriter;

/**
 * A tagged part of a model file. A tag in capitals must be understood to run the model. One in lower
 * case is an attachment, which any release may carry along unread.
 */
public final class Section {
    private static final int TAG_BYTES = 4;
    private static final Pattern TAG = Pattern.compile("[A-Z]{4}|[a-z]{4}");

    private final String tag;
    private final byte[] content;

    private Section(String tag, byte[] content) {
        if (!TAG.matcher(tag).matches()) {
            throw new IctalException("a section's tag is not four letters of one case.");
        }
        this.tag = tag;
        this.content = content;
    }

    public static Section of(String tag, Consumer<ByteWriter> content) {
        ByteWriter out = new ByteWriter();
        content.accept(out);
        return new Section(tag, out.toBytes());
    }

    public String tag() {
        return tag;
    }

    /** Reads the content, which {@code parser} must use up exactly. */
    public <T> T parse(Function<ByteReader, T> parser) {
        ByteReader in = new ByteReader(content, "section " + tag);
        T value = parser.apply(in);
        in.expectEnd();
        return value;
    }

    boolean isAttachment() {
        return Character.isLowerCase(tag.charAt(0));
    }

    void write(ByteWriter out) {
        out.bytes(tag.getBytes(StandardCharsets.US_ASCII));
        out.i32(content.length);
        out.bytes(content);
    }

    static Section read(ByteReader in) {
        String tag = new String(in.bytes(TAG_BYTES), StandardCharsets.US_ASCII);
        return new Section(tag, in.bytes(in.i32()));
    }
}
