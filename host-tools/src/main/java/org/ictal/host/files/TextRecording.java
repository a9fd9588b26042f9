package org.ictal.host.files;

import java.io.Closeable;
import java.io.IOException;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.ictal.core.IctalException;
import org.ictal.core.signal.SignalFormat;
import org.ictal.host.files.SampleRows.Decoder;
import org.ictal.host.text.Row;
import org.ictal.host.text.Table;
import org.ictal.recording.Annotation;
import org.ictal.recording.Gap;
import org.ictal.recording.Limits;
import org.ictal.recording.Recording;
import org.jspecify.annotations.Nullable;

/** A recording in a text table. Opening checks and counts every row, so reading holds no surprises. */
final class TextRecording implements Recording {
    /** Later gaps are still counted and still read as NaN. */
    private static final int MOST_LISTED_GAPS = 100_000;

    private final Table table;
    private final SampleRows layout;
    private final List<String> warnings = new ArrayList<>();
    private final List<Gap> gaps = new ArrayList<>();
    private final SignalFormat format;
    private final float[] pending;
    private final Pass pass;

    private long frames;
    private long given;
    /** The lost frames before the pending one, or {@link Decoder#NO_SAMPLE} if none is pending. */
    private long lostAhead = Decoder.NO_SAMPLE;

    TextRecording(Table table, SampleRows layout) throws IOException {
        this.table = table;
        this.layout = layout;
        Limits.check(layout.labels().size(), layout.rateHz(), 0);
        pending = new float[layout.labels().size()];
        format = layout.format(survey(), warnings);
        pass = new Pass();
    }

    private ValueRanges survey() throws IOException {
        ValueRanges ranges = new ValueRanges(pending.length);
        double rateHz = layout.rateHz();
        long lostFrames = 0;
        long gapCount = 0;
        try (Pass first = new Pass()) {
            for (long lost = first.advance(); lost != Decoder.NO_SAMPLE; lost = first.advance()) {
                Limits.check(pending.length, rateHz, ((double) frames + lost) / rateHz);
                if (lost > 0 && gapCount++ < MOST_LISTED_GAPS) {
                    gaps.add(new Gap(frames / rateHz, (frames + lost) / rateHz));
                }
                lostFrames += lost;
                frames += lost + 1;
                ranges.add(pending);
            }
            warnings.addAll(first.decoder.warnings());
        }
        if (frames == 0) {
            throw new IctalException(
                    "none of its rows is a whole sample. " + String.join(" ", warnings) + " Export it again.");
        }
        if (gapCount > 0) {
            warnings.add("Lost samples read as missing signal: " + lostFrames + ", in " + gapCount
                    + (gapCount == 1 ? " gap." : " gaps."));
        }
        return ranges;
    }

    @Override
    public boolean read(float[] microvolts) throws IOException {
        if (given == frames) {
            return false;
        }
        if (lostAhead == Decoder.NO_SAMPLE) {
            lostAhead = pass.advance();
            if (lostAhead == Decoder.NO_SAMPLE) {
                throw new IctalException(table.path() + " shrank while it was being read. Try again.");
            }
        }
        if (lostAhead-- > 0) {
            Arrays.fill(microvolts, 0, pending.length, Float.NaN);
        } else {
            System.arraycopy(pending, 0, microvolts, 0, pending.length);
        }
        given++;
        return true;
    }

    @Override
    public String kind() {
        return layout.kind();
    }

    @Override
    public SignalFormat format() {
        return format;
    }

    @Override
    public long frames() {
        return frames;
    }

    @Override
    public Optional<LocalDateTime> start() {
        return layout.start();
    }

    @Override
    public List<Annotation> annotations() {
        return List.of();
    }

    @Override
    public List<Gap> gaps() {
        return List.copyOf(gaps);
    }

    @Override
    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    @Override
    public void close() throws IOException {
        pass.close();
    }

    /** Looks one row ahead, since only the last row may be cut short. */
    private final class Pass implements Closeable {
        private final Table.Rows rows = table.rows();
        private final Decoder decoder = layout.newDecoder();
        private @Nullable Row ahead;

        Pass() throws IOException {}

        long advance() throws IOException {
            for (Row row = ahead != null ? ahead : rows.next(); row != null; row = ahead) {
                ahead = rows.next();
                long lost = row.isComment() ? Decoder.NO_SAMPLE : decoder.decode(row, ahead == null, pending);
                if (lost != Decoder.NO_SAMPLE) {
                    return lost;
                }
            }
            return Decoder.NO_SAMPLE;
        }

        @Override
        public void close() throws IOException {
            rows.close();
        }
    }
}
