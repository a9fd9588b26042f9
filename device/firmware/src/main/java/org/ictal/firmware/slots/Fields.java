package org.ictal.firmware.slots;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.ictal.core.binary.ByteReader;
import org.ictal.core.binary.ByteWriter;
import org.ictal.core.signal.SignalFormat;
import org.ictal.firmware.event.Words;

/** The compound fields that the slots' files and the link's messages share. */
public final class Fields {
    private static final int LONGEST_SENTENCE = 500;

    private Fields() {}

    public static void putLong(ByteWriter out, long value) {
        out.i32((int) value);
        out.i32((int) (value >>> Integer.SIZE));
    }

    public static long getLong(ByteReader in) {
        long low = Integer.toUnsignedLong(in.i32());
        return low | ((long) in.i32() << Integer.SIZE);
    }

    /** Text for people, cut to a length that keeps every message within a frame. */
    public static void putSentence(ByteWriter out, String sentence) {
        out.text(sentence.substring(0, Math.min(sentence.length(), LONGEST_SENTENCE)));
    }

    /** A constant is stored by its word, so that reordering an enum changes no format. */
    public static void putWord(ByteWriter out, Enum<?> constant) {
        out.text(Words.of(constant));
    }

    public static <E extends Enum<E>> E getWord(ByteReader in, Class<E> type) {
        return Words.parse(type, in.text()).orElseThrow(() -> in.malformed("holds a word that this release lacks"));
    }

    public static <T> void putList(ByteWriter out, List<T> items, Consumer<T> item) {
        out.u16(items.size());
        items.forEach(item);
    }

    public static <T> List<T> getList(ByteReader in, Supplier<T> item) {
        List<T> items = new ArrayList<>();
        for (int left = in.u16(); left > 0; left--) {
            items.add(item.get());
        }
        return List.copyOf(items);
    }

    /** An unknown full scale, which is infinite, is stored as zero. */
    public static void putFormat(ByteWriter out, SignalFormat format) {
        putList(out, format.labels(), out::text);
        out.f64(format.rateHz());
        out.f64(Double.isFinite(format.fullScaleMicrovolts()) ? format.fullScaleMicrovolts() : 0);
    }

    public static SignalFormat getFormat(ByteReader in) {
        List<String> labels = getList(in, in::text);
        double rateHz = in.f64();
        double fullScaleMicrovolts = in.f64();
        if (labels.isEmpty() || rateHz <= 0) {
            throw in.malformed("describes no signal");
        }
        return new SignalFormat(
                labels, rateHz, fullScaleMicrovolts > 0 ? fullScaleMicrovolts : Double.POSITIVE_INFINITY);
    }
}
