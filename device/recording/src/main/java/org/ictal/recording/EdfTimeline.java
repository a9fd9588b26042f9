package org.ictal.recording;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.ictal.core.IctalException;

/**
 * When each data record was taken, and the annotations, from one pass over the annotation signals.
 *
 * @param originSeconds the time of the first record after the header's start; all other times count from it
 */
record EdfTimeline(double originSeconds, List<Segment> segments, List<Annotation> annotations) {
    private static final int MOST_SEGMENTS = 100_000;
    /** Recorders round their time stamps. */
    private static final double ROUNDING_SECONDS = 0.001;
    /** A file that calls itself continuous is believed, unless a stamp jumps at least this far. */
    private static final double UNDECLARED_GAP_SECONDS = 1;

    /** Records that follow each other without a gap, up to the next segment's first. */
    record Segment(long firstRecord, double startSeconds) {}

    static EdfTimeline read(RandomAccessFile file, EdfHeader header, List<String> warnings) throws IOException {
        List<EdfSignal> signals =
                header.signals().stream().filter(EdfSignal::holdsAnnotations).toList();
        List<Segment> segments = new ArrayList<>(List.of(new Segment(0, 0)));
        if (signals.isEmpty()) {
            if (header.discontinuous()) {
                throw new IctalException("it has gaps but no annotation signal to time them. Export it again.");
            }
            return new EdfTimeline(0, segments, List.of());
        }
        boolean sampled = signals.size() < header.signals().size();
        RecordBuffer buffer = new RecordBuffer(file, header);
        AnnotationLists lists = new AnnotationLists();
        double origin = 0;
        double previous = 0;
        for (long record = 0; record < header.records(); record++) {
            int base = buffer.load(record);
            double stamp = Double.NaN;
            for (EdfSignal signal : signals) {
                int from = base + signal.offsetBytes();
                int to = from + signal.samplesPerRecord() * header.variant().sampleBytes;
                double time = lists.parse(buffer.bytes, from, to);
                stamp = Double.isNaN(stamp) ? time : stamp;
            }
            if (record == 0) {
                origin = sampled && !Double.isNaN(stamp) ? stamp : 0;
            } else if (sampled) {
                place(header, record, stamp - origin, stamp - previous, segments);
            }
            previous = stamp;
        }
        if (lists.unreadableFields() > 0) {
            warnings.add("Annotation fields with no readable time are ignored: " + lists.unreadableFields() + ".");
        }
        return new EdfTimeline(origin, segments, shifted(lists.annotations(), origin));
    }

    private static void place(EdfHeader header, long record, double seconds, double step, List<Segment> segments) {
        Segment last = segments.get(segments.size() - 1);
        double late = seconds - last.startSeconds() - (record - last.firstRecord()) * header.recordSeconds();
        if (header.discontinuous() && !(late > -header.recordSeconds() / 2)) {
            throw new IctalException("data record " + (record + 1)
                    + (Double.isNaN(late) ? " has no time stamp" : " is stamped before the end of the one before it")
                    + ". The file is damaged: copy or export it again.");
        }
        boolean gap = header.discontinuous()
                ? late > ROUNDING_SECONDS
                : Math.min(late, step - header.recordSeconds()) >= UNDECLARED_GAP_SECONDS;
        if (gap) {
            if (segments.size() == MOST_SEGMENTS) {
                throw new IctalException(
                        String.format(Locale.ROOT, "it exceeds the limit of %d gaps. Split it.", MOST_SEGMENTS));
            }
            segments.add(new Segment(record, seconds));
        }
    }

    private static List<Annotation> shifted(List<Annotation> annotations, double origin) {
        return annotations.stream()
                .map(each -> new Annotation(each.onsetSeconds() - origin, each.durationSeconds(), each.text()))
                .sorted(Comparator.comparingDouble(Annotation::onsetSeconds))
                .toList();
    }
}
