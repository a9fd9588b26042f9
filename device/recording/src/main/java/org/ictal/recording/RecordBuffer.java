package org.ictal.recording;

import java.io.EOFException;
import java.io.IOException;
import java.io.RandomAccessFile;
import org.ictal.core.IctalException;

/** A few data records in memory. Several buffers can walk one file, each at its own pace. */
final class RecordBuffer {
    private static final int PREFERRED_BYTES = 64 << 10;

    final byte[] bytes;

    private final RandomAccessFile file;
    private final EdfHeader header;
    private final int capacity;
    private long first;
    private int held;

    RecordBuffer(RandomAccessFile file, EdfHeader header) {
        this.file = file;
        this.header = header;
        capacity = (int) Math.min(header.records(), Math.max(1, PREFERRED_BYTES / header.recordBytes()));
        bytes = new byte[capacity * header.recordBytes()];
    }

    /** Returns where the record begins in {@link #bytes}. */
    int load(long record) throws IOException {
        if (record < first || record >= first + held) {
            first = record;
            held = (int) Math.min(capacity, header.records() - record);
            file.seek(header.positionOf(record));
            try {
                file.readFully(bytes, 0, held * header.recordBytes());
            } catch (EOFException shrunk) {
                throw new IctalException("the recording shrank while it was being read. Try again.", shrunk);
            }
        }
        return (int) (record - first) * header.recordBytes();
    }
}
