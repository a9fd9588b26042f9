package org.ictal.recording;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.time.temporal.ChronoField;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * Completes a file of bare data records. Only at the end is it known how much room the annotations
 * need, so the records are then moved apart, last first, to take the header and the annotation signal.
 */
final class AnnotationSignal {
    /** Room for the longest record time: sign, 8 digits, point, 7 decimals and 3 separators. */
    private static final int RECORD_TIME_BYTES = 20;

    private final EdfHeader bare;
    /** The part of a second by which the first frame follows the start in the header. */
    private final double originSeconds;

    private final List<byte[]> lists;
    private final int listsPerRecord;

    AnnotationSignal(EdfHeader bare, List<Annotation> annotations) {
        this.bare = bare;
        originSeconds = bare.start()
                .map(start -> start.get(ChronoField.NANO_OF_SECOND) / 1e9)
                .orElse(0.0);
        lists = annotations.stream()
                .sorted(Comparator.comparingDouble(Annotation::onsetSeconds))
                .map(each -> new Annotation(each.onsetSeconds() + originSeconds, each.durationSeconds(), each.text()))
                .map(AnnotationLists::encode)
                .toList();
        listsPerRecord = (int) Math.ceil((double) lists.size() / bare.records());
    }

    void insertInto(FileChannel file) throws IOException {
        EdfHeader header = widened();
        ByteBuffer record = ByteBuffer.allocate(header.recordBytes());
        for (long index = header.records() - 1; index >= 0; index--) {
            record.clear().limit(bare.recordBytes());
            while (record.hasRemaining()) {
                if (file.read(record, index * bare.recordBytes() + record.position()) < 0) {
                    throw new EOFException("the file shrank while it was being written");
                }
            }
            record.limit(record.capacity());
            record.put(AnnotationLists.encodeRecordTime(originSeconds + index * header.recordSeconds()));
            listsOf(index).forEach(record::put);
            Arrays.fill(record.array(), record.position(), record.capacity(), (byte) 0);
            writeFully(file, record.clear(), header.positionOf(index));
        }
        writeFully(file, ByteBuffer.wrap(EdfHeaderWriter.encode(header)), 0);
    }

    private List<byte[]> listsOf(long record) {
        int from = (int) Math.min(lists.size(), record * listsPerRecord);
        return lists.subList(from, Math.min(lists.size(), from + listsPerRecord));
    }

    private EdfHeader widened() {
        int most = 0;
        for (long record = 0; !listsOf(record).isEmpty(); record++) {
            most = Math.max(
                    most, listsOf(record).stream().mapToInt(list -> list.length).sum());
        }
        EdfVariant variant = bare.variant();
        int samples = (RECORD_TIME_BYTES + most) / variant.sampleBytes + 1;
        List<EdfSignal> signals = new ArrayList<>(bare.signals());
        signals.add(new EdfSignal(
                variant.annotationLabel(),
                "",
                "",
                -1,
                1,
                variant.lowest(),
                variant.highest(),
                samples,
                bare.recordBytes()));
        int recordBytes = bare.recordBytes() + samples * variant.sampleBytes;
        return new EdfHeader(
                variant, bare.kind(), bare.start(), bare.records(), bare.recordSeconds(), recordBytes, signals);
    }

    private static void writeFully(FileChannel file, ByteBuffer bytes, long position) throws IOException {
        while (bytes.hasRemaining()) {
            file.write(bytes, position + bytes.position());
        }
    }
}
