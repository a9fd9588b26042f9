package org.ictal.recording;

import java.io.IOException;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.List;

/** Channels of one rate, as they are stored. */
final class StoredTrack implements Track {
    private static final VarHandle SHORTS =
            MethodHandles.byteArrayViewVarHandle(short[].class, ByteOrder.LITTLE_ENDIAN);
    /** No sample is this wide. */
    private static final int NEVER = Integer.MIN_VALUE;

    private final RecordBuffer buffer;
    private final int sampleBytes;
    private final int signalBytes;
    private final int[] places;
    private final int[] offsets;
    private final int[] missing;
    private final double[] gains;
    private final double[] intercepts;

    private long nextRecord;
    private int position;
    private int end;

    StoredTrack(RecordBuffer buffer, EdfVariant variant, List<EdfChannel> channels, int[] places) {
        this.buffer = buffer;
        this.places = places;
        sampleBytes = variant.sampleBytes;
        signalBytes = channels.get(0).signal().samplesPerRecord() * sampleBytes;
        offsets = new int[places.length];
        missing = new int[places.length];
        gains = new double[places.length];
        intercepts = new double[places.length];
        for (int index = 0; index < places.length; index++) {
            EdfSignal signal = channels.get(index).signal();
            double microvolts = channels.get(index).unit().microvolts();
            offsets[index] = signal.offsetBytes();
            missing[index] = IctalMarks.marksMissing(signal) ? (int) signal.digitalMinimum() : NEVER;
            gains[index] = signal.gain() * microvolts;
            intercepts[index] = signal.intercept() * microvolts;
        }
    }

    @Override
    public void begin(long firstRecord, long records) {
        nextRecord = firstRecord;
        position = end;
    }

    @Override
    public void next(float[] frame) throws IOException {
        if (position == end) {
            position = buffer.load(nextRecord++);
            end = position + signalBytes;
        }
        byte[] bytes = buffer.bytes;
        for (int index = 0; index < places.length; index++) {
            int at = position + offsets[index];
            int digital = (short) SHORTS.get(bytes, at);
            if (sampleBytes > Short.BYTES) {
                digital = (digital & 0xFFFF) | (bytes[at + Short.BYTES] << Short.SIZE);
            }
            frame[places[index]] =
                    digital == missing[index] ? Float.NaN : (float) (digital * gains[index] + intercepts[index]);
        }
        position += sampleBytes;
    }
}
