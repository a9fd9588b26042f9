package org.ictal.recording;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ictal.core.IctalException;

/**
 * EDF+ time-stamped annotation lists: {@code +onset [21 duration] 20 (text 20)* 0}. The first list of
 * a data record has an empty text, and its onset is the time of the record.
 */
final class AnnotationLists {
    static final int MOST_ANNOTATIONS = 200_000;

    private static final int MOST_TEXT_BYTES = 16 << 20;
    private static final char FIELD_END = 20;
    private static final char DURATION_MARK = 21;
    private static final int DECIMALS = 7;
    private static final Pattern TIMING =
            Pattern.compile("([+-]\\d{1,12}(?:\\.\\d*)?)(?:" + DURATION_MARK + "(\\d{1,12}(?:\\.\\d*)?)?)?");

    private final List<Annotation> annotations = new ArrayList<>();
    private final Matcher timing = TIMING.matcher("");
    private long textBytes;
    private int unreadable;

    static byte[] encodeRecordTime(double seconds) {
        return encode(new Annotation(seconds, 0, ""));
    }

    static byte[] encode(Annotation annotation) {
        StringBuilder list = new StringBuilder(annotation.onsetSeconds() < 0 ? "-" : "+");
        list.append(decimal(Math.abs(annotation.onsetSeconds())));
        if (annotation.durationSeconds() > 0) {
            list.append(DURATION_MARK).append(decimal(annotation.durationSeconds()));
        }
        list.append(FIELD_END).append(EdfText.withoutControls(annotation.text()));
        return list.append(FIELD_END).append('\0').toString().getBytes(StandardCharsets.UTF_8);
    }

    private static String decimal(double seconds) {
        return BigDecimal.valueOf(seconds)
                .setScale(DECIMALS, RoundingMode.HALF_EVEN)
                .stripTrailingZeros()
                .toPlainString();
    }

    /** Collects one signal's part of a record. Returns the record's time, or NaN if it is not there. */
    double parse(byte[] bytes, int from, int to) {
        double recordTime = Double.NaN;
        double onset = Double.NaN;
        double duration = 0;
        int fields = 0;
        int start = from;
        for (int at = from; at < to; at++) {
            if (bytes[at] == 0) {
                onset = Double.NaN;
                start = at + 1;
            } else if (bytes[at] == FIELD_END) {
                String field = at == start ? "" : EdfText.decode(bytes, start, at - start);
                // Some recorders leave out the NUL, so a time followed by more fields also opens a list.
                boolean mayOpen = Double.isNaN(onset) || (at + 1 < to && bytes[at + 1] != 0);
                if (field.isEmpty()) {
                    recordTime = fields == 1 ? onset : recordTime;
                } else if (mayOpen && timing.reset(field).matches()) {
                    onset = Double.parseDouble(timing.group(1));
                    duration = timing.group(2) == null ? 0 : Double.parseDouble(timing.group(2));
                } else if (Double.isNaN(onset)) {
                    unreadable++;
                } else {
                    add(new Annotation(onset, duration, field));
                }
                fields++;
                start = at + 1;
            }
        }
        return recordTime;
    }

    private void add(Annotation annotation) {
        textBytes += annotation.text().length();
        if (annotations.size() == MOST_ANNOTATIONS || textBytes > MOST_TEXT_BYTES) {
            throw new IctalException("its annotations exceed the limit of " + MOST_ANNOTATIONS + ", or "
                    + (MOST_TEXT_BYTES >> 20) + " MiB of text. Export it with fewer.");
        }
        annotations.add(annotation);
    }

    List<Annotation> annotations() {
        return annotations;
    }

    int unreadableFields() {
        return unreadable;
    }
}
