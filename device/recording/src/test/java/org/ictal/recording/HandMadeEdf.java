package org.ictal.recording;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;

/** EDF built straight from the standard, sharing no code with the writer, and free to break the rules. */
final class HandMadeEdf {
    private static final int ANNOTATION_BYTES = 80;

    private record Signal(String label, String unit, String low, String high, int samples, IntFunction<byte[]> data) {}

    private final List<Signal> signals = new ArrayList<>();
    String reserved = "";
    String start = "02.03.0405.06.07";
    String seconds = "1";
    String declaredRecords;
    int records = 3;

    /** One microvolt a step. {@code value} takes the index of the sample in the whole file. */
    HandMadeEdf signal(String label, int samples, IntUnaryOperator value) {
        return signal(label, "uV", "-32768", "32767", samples, value);
    }

    HandMadeEdf signal(String label, String unit, String low, String high, int samples, IntUnaryOperator value) {
        signals.add(new Signal(label, unit, low, high, samples, record -> {
            byte[] bytes = new byte[2 * samples];
            for (int index = 0; index < samples; index++) {
                int digital = value.applyAsInt(record * samples + index);
                bytes[2 * index] = (byte) digital;
                bytes[2 * index + 1] = (byte) (digital >> 8);
            }
            return bytes;
        }));
        return this;
    }

    /** One string for each record, with | for byte 20, ~ for 21 and ; for NUL. */
    HandMadeEdf annotations(String... lists) {
        signals.add(new Signal("EDF Annotations", "", "-1", "1", ANNOTATION_BYTES / 2, record -> {
            String text = lists[record].replace('|', '\24').replace('~', '\25').replace(';', '\0');
            return Arrays.copyOf(text.getBytes(StandardCharsets.ISO_8859_1), ANNOTATION_BYTES);
        }));
        return this;
    }

    byte[] bytes() {
        String header = pad("0", 168)
                + start
                + pad(256 * (signals.size() + 1), 8)
                + pad(reserved, 44)
                + pad(declaredRecords == null ? records : declaredRecords, 8)
                + pad(seconds, 8)
                + pad(signals.size(), 4)
                + each(Signal::label, 16)
                + each(signal -> "", 80)
                + each(Signal::unit, 8)
                + each(Signal::low, 8)
                + each(Signal::high, 8)
                + each(signal -> -32768, 8)
                + each(signal -> 32767, 8)
                + each(signal -> "", 80)
                + each(Signal::samples, 8)
                + each(signal -> "", 32);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        bytes.writeBytes(header.getBytes(StandardCharsets.ISO_8859_1));
        for (int record = 0; record < records; record++) {
            for (Signal signal : signals) {
                bytes.writeBytes(signal.data.apply(record));
            }
        }
        return bytes.toByteArray();
    }

    Path writeIn(Path folder) throws IOException {
        return Files.write(folder.resolve("made.edf"), bytes());
    }

    private String each(Function<Signal, Object> field, int width) {
        return String.join(
                "",
                signals.stream().map(signal -> pad(field.apply(signal), width)).toList());
    }

    private static String pad(Object value, int width) {
        return value + " ".repeat(width - value.toString().length());
    }
}
