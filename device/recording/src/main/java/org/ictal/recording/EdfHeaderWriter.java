package org.ictal.recording;

import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.Locale;
import org.ictal.core.Require;
import org.ictal.recording.EdfHeader.Field;
import org.ictal.recording.EdfHeader.SignalField;

/** Turns a header into bytes. It never names the patient. */
final class EdfHeaderWriter {
    private static final LocalDateTime UNKNOWN_START = LocalDateTime.of(EdfHeader.FIRST_YEAR, 1, 1, 0, 0);

    private final int signals;
    private final byte[] bytes;

    private EdfHeaderWriter(int signals) {
        this.signals = signals;
        bytes = new byte[(signals + 1) * EdfHeader.BLOCK_BYTES];
        Arrays.fill(bytes, (byte) ' ');
    }

    static byte[] encode(EdfHeader header) {
        EdfHeaderWriter writer = new EdfHeaderWriter(header.signals().size());
        writer.putGeneral(header);
        for (int index = 0; index < writer.signals; index++) {
            writer.putSignal(index, header.signals().get(index));
        }
        return writer.bytes;
    }

    /** A label as it will be stored: at most 16 characters of printable ASCII. */
    static String storedLabel(String label) {
        String ascii = Normalizer.normalize(label, Normalizer.Form.NFD)
                .replaceAll("\\p{M}", "")
                .replaceAll("[^ -~]", "_");
        return ascii.substring(0, Math.min(ascii.length(), SignalField.LABEL.width))
                .strip();
    }

    private void putGeneral(EdfHeader header) {
        LocalDateTime start = header.start().orElse(UNKNOWN_START);
        String date = header.start().isPresent() ? format(start, "dd-MMM-uuuu") : "X";
        put(Field.VERSION, header.variant().signature);
        put(Field.PATIENT, "X X X X");
        put(Field.RECORDING, "Startdate " + date + " X X Ictal");
        put(Field.DATE, format(start, "dd.MM.uu"));
        put(Field.TIME, format(start, "HH.mm.ss"));
        put(Field.HEADER_BYTES, Integer.toString(bytes.length));
        put(Field.RESERVED, header.kind());
        put(Field.RECORDS, Long.toString(header.records()));
        put(Field.RECORD_SECONDS, Require.plain(header.recordSeconds()));
        put(Field.SIGNALS, Integer.toString(signals));
    }

    private void putSignal(int index, EdfSignal signal) {
        put(SignalField.LABEL, index, signal.label());
        put(SignalField.TRANSDUCER, index, signal.transducer());
        put(SignalField.UNIT, index, signal.unit());
        put(SignalField.PHYSICAL_MINIMUM, index, Require.plain(signal.physicalMinimum()));
        put(SignalField.PHYSICAL_MAXIMUM, index, Require.plain(signal.physicalMaximum()));
        put(SignalField.DIGITAL_MINIMUM, index, Require.plain(signal.digitalMinimum()));
        put(SignalField.DIGITAL_MAXIMUM, index, Require.plain(signal.digitalMaximum()));
        put(SignalField.SAMPLES, index, Integer.toString(signal.samplesPerRecord()));
    }

    private static String format(LocalDateTime time, String pattern) {
        return time.format(DateTimeFormatter.ofPattern(pattern, Locale.US)).toUpperCase(Locale.ROOT);
    }

    private void put(Field field, String text) {
        put(field.offset(), field.width, text);
    }

    private void put(SignalField field, int index, String text) {
        put(EdfHeader.BLOCK_BYTES + field.offset(index, signals), field.width, text);
    }

    private void put(int offset, int width, String text) {
        if (text.length() > width) {
            throw new IllegalArgumentException("'" + text + "' does not fit a field of " + width + " characters");
        }
        System.arraycopy(text.getBytes(StandardCharsets.ISO_8859_1), 0, bytes, offset, text.length());
    }
}
