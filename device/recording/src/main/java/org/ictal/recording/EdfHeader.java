package org.ictal.recording;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;
import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ictal.core.IctalException;
import org.ictal.core.Require;

/**
 * A header, checked against the size of its file: 256 bytes of text fields, then 256 for each signal,
 * stored field by field. {@link Field} and {@link SignalField} give the order and widths.
 *
 * @param kind the reserved field's {@code EDF+C} or the like, else the variant's name
 * @param records the whole data records that are really there
 */
record EdfHeader(
        EdfVariant variant,
        String kind,
        Optional<LocalDateTime> start,
        long records,
        double recordSeconds,
        int recordBytes,
        List<EdfSignal> signals) {

    static final int BLOCK_BYTES = 256;
    static final int LARGEST_RECORD_BYTES = 16 << 20;
    /** Two-digit years run from here. */
    static final int FIRST_YEAR = 1985;

    private static final int CENTURY = 100;
    private static final String REMEDY = " The file is damaged: copy or export it again.";
    private static final Pattern TRIPLE = Pattern.compile("(\\d\\d?)\\D+(\\d\\d?)\\D+(\\d\\d?|yy)");
    private static final Pattern FULL_YEAR = Pattern.compile("Startdate \\d\\d?-\\w{3}-(\\d{4})");

    enum Field {
        VERSION(8),
        PATIENT(80),
        RECORDING(80),
        DATE(8),
        TIME(8),
        HEADER_BYTES(8),
        RESERVED(44),
        RECORDS(8),
        RECORD_SECONDS(8),
        SIGNALS(4);

        final int width;

        Field(int width) {
            this.width = width;
        }

        int offset() {
            int offset = 0;
            for (Field earlier : values()) {
                offset += earlier.compareTo(this) < 0 ? earlier.width : 0;
            }
            return offset;
        }

        private String in(byte[] block) {
            return text(block, offset(), width);
        }
    }

    enum SignalField {
        LABEL(16),
        TRANSDUCER(80),
        UNIT(8),
        PHYSICAL_MINIMUM(8),
        PHYSICAL_MAXIMUM(8),
        DIGITAL_MINIMUM(8),
        DIGITAL_MAXIMUM(8),
        PREFILTER(80),
        SAMPLES(8),
        RESERVED(32);

        final int width;

        SignalField(int width) {
            this.width = width;
        }

        /** Counts from the end of the first block. */
        int offset(int signal, int signals) {
            int offset = signal * width;
            for (SignalField earlier : values()) {
                offset += earlier.compareTo(this) < 0 ? earlier.width * signals : 0;
            }
            return offset;
        }

        private String in(byte[] blocks, int signal) {
            return text(blocks, offset(signal, blocks.length / BLOCK_BYTES), width);
        }
    }

    static Optional<EdfVariant> variantOf(byte[] head) {
        int width = Field.VERSION.width;
        if (head.length < width) {
            return Optional.empty();
        }
        String version = new String(head, 0, width, StandardCharsets.ISO_8859_1).replace('\0', ' ');
        for (EdfVariant variant : EdfVariant.values()) {
            if (version.replace(" ", "").equals(variant.signature)) {
                return Optional.of(variant);
            }
        }
        return Optional.empty();
    }

    static EdfHeader read(RandomAccessFile file, List<String> warnings) throws IOException {
        byte[] block = readBlocks(file, 1);
        EdfVariant variant = variantOf(block)
                .orElseThrow(() -> new IctalException("it does not begin as EDF or BDF does. Export it as EDF."));
        int count = wholeNumber("the number of signals", Field.SIGNALS.in(block), 1, Limits.MOST_CHANNELS);
        byte[] blocks = readBlocks(file, count);
        List<EdfSignal> signals = new ArrayList<>();
        int recordBytes = 0;
        for (int index = 0; index < count; index++) {
            EdfSignal signal = signal(blocks, index, recordBytes);
            signals.add(signal);
            recordBytes += signal.samplesPerRecord() * variant.sampleBytes;
            if (recordBytes > LARGEST_RECORD_BYTES) {
                throw new IctalException("its data records exceed the limit of " + (LARGEST_RECORD_BYTES >> 20)
                        + " MiB each. Export it with shorter records.");
            }
        }
        if (recordBytes == 0) {
            throw new IctalException("its header gives every signal 0 samples." + REMEDY);
        }
        double recordSeconds = EdfText.number(Field.RECORD_SECONDS.in(block));
        if (!(recordSeconds > 0) && !signals.stream().allMatch(EdfSignal::holdsAnnotations)) {
            throw new IctalException(
                    "its header gives the record duration as '" + Field.RECORD_SECONDS.in(block) + "'." + REMEDY);
        }
        long dataBytes = file.length() - (count + 1L) * BLOCK_BYTES;
        long records = countRecords(EdfText.number(Field.RECORDS.in(block)), dataBytes, recordBytes, warnings);
        String reserved = Field.RESERVED.in(block);
        String kind = variant + (reserved.matches("[EB]DF\\+[CD].*") ? reserved.substring(3, 5) : "");
        return new EdfHeader(
                variant, kind, start(block, warnings), records, recordSeconds, recordBytes, List.copyOf(signals));
    }

    boolean discontinuous() {
        return kind.endsWith("+D");
    }

    long positionOf(long record) {
        return (signals.size() + 1L) * BLOCK_BYTES + record * recordBytes;
    }

    private static byte[] readBlocks(RandomAccessFile file, int count) throws IOException {
        if (file.length() - file.getFilePointer() < (long) count * BLOCK_BYTES) {
            throw new IctalException("it ends inside its header, after " + file.length() + " bytes." + REMEDY);
        }
        byte[] blocks = new byte[count * BLOCK_BYTES];
        file.readFully(blocks);
        return blocks;
    }

    private static EdfSignal signal(byte[] blocks, int index, int offsetBytes) {
        return new EdfSignal(
                SignalField.LABEL.in(blocks, index),
                SignalField.TRANSDUCER.in(blocks, index),
                SignalField.UNIT.in(blocks, index),
                EdfText.number(SignalField.PHYSICAL_MINIMUM.in(blocks, index)),
                EdfText.number(SignalField.PHYSICAL_MAXIMUM.in(blocks, index)),
                EdfText.number(SignalField.DIGITAL_MINIMUM.in(blocks, index)),
                EdfText.number(SignalField.DIGITAL_MAXIMUM.in(blocks, index)),
                wholeNumber(
                        "the samples per record of signal " + (index + 1),
                        SignalField.SAMPLES.in(blocks, index),
                        0,
                        LARGEST_RECORD_BYTES),
                offsetBytes);
    }

    /** A recorder that stops without closing its file leaves -1, 0 or a stale count, so the size decides. */
    private static long countRecords(double declared, long dataBytes, int recordBytes, List<String> warnings) {
        long present = dataBytes / recordBytes;
        long spareBytes = dataBytes % recordBytes;
        if (declared > present) {
            warnings.add("The file is cut short: it holds " + present + " whole data records of the "
                    + Require.plain(declared) + " in its header.");
            return present;
        }
        if (declared != present) {
            warnings.add("The header's record count is " + Require.plain(declared) + "; the " + present
                    + " whole data records in the file are read.");
        }
        if (spareBytes > 0) {
            warnings.add("Trailing bytes after the last whole data record are ignored: " + spareBytes + ".");
        }
        return present;
    }

    private static Optional<LocalDateTime> start(byte[] block, List<String> warnings) {
        String recording = Field.RECORDING.in(block);
        if (recording.startsWith("Startdate X")) {
            return Optional.empty(); // Unknown, or removed to protect the patient.
        }
        Matcher date = TRIPLE.matcher(Field.DATE.in(block));
        Matcher time = TRIPLE.matcher(Field.TIME.in(block));
        Matcher fullYear = FULL_YEAR.matcher(recording);
        try {
            if (date.matches() && time.matches()) {
                int year = fullYear.lookingAt()
                        ? group(fullYear, 1)
                        : FIRST_YEAR + Math.floorMod(group(date, 3) - FIRST_YEAR, CENTURY);
                return Optional.of(LocalDateTime.of(
                        year, group(date, 2), group(date, 1), group(time, 1), group(time, 2), group(time, 3)));
            }
        } catch (DateTimeException | NumberFormatException invalid) {
            // Reported below, like a date that has no digits.
        }
        warnings.add("The start '" + Field.DATE.in(block) + " " + Field.TIME.in(block)
                + "' is not a valid date and time, and is ignored.");
        return Optional.empty();
    }

    private static int group(Matcher matcher, int group) {
        return Integer.parseInt(matcher.group(group));
    }

    private static int wholeNumber(String what, String text, int least, int most) {
        double value = EdfText.number(text);
        if (!(value >= least && value <= most && value == Math.rint(value))) {
            throw new IctalException("its header gives " + what + " as '" + text + "', and the limits are " + least
                    + " to " + most + "." + REMEDY);
        }
        return (int) value;
    }

    private static String text(byte[] bytes, int from, int width) {
        return EdfText.withoutControls(EdfText.decode(bytes, from, width)).strip();
    }
}
