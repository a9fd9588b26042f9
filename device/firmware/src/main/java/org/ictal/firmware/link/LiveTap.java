package org.ictal.firmware.link;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLongArray;
import org.ictal.core.alarm.State;
import org.ictal.core.engine.Verdict;
import org.ictal.core.model.Model;
import org.ictal.core.signal.ChannelCondition;
import org.ictal.firmware.pipeline.FrameRing;
import org.ictal.firmware.pipeline.Observer;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the latest verdicts for the link. The analysis writes them without waiting or allocating, and a
 * reader that it laps drops the row. Frames need no copy: they are read from the {@link FrameRing}.
 */
public final class LiveTap implements Observer {
    private static final double MOST_LAG_SECONDS = 2;
    private static final int ROWS = 16;
    private static final int MOST_CHANNELS = 64;

    private static final int TIME = 0;
    private static final int SCORE = 1;
    private static final int STATE = 2;
    private static final int CONDITIONS = 3;
    private static final int ROW_LENGTH = CONDITIONS + MOST_CHANNELS;

    private final AtomicLongArray rows = new AtomicLongArray(ROWS * ROW_LENGTH);
    private volatile long written;
    private volatile @Nullable Running running;

    private record Running(Model model, List<String> channels, long firstVerdict) {}

    @Override
    public void modelStarted(Model model) {
        List<String> channels = model.channels();
        running = new Running(model, channels.subList(0, Math.min(channels.size(), MOST_CHANNELS)), written);
    }

    @Override
    public void verdict(double signalSeconds, Verdict verdict) {
        Running now = running;
        long index = written;
        int row = rowOf(index);
        rows.set(row + TIME, Double.doubleToLongBits(signalSeconds));
        rows.set(row + SCORE, Float.floatToIntBits(verdict.score()));
        rows.set(row + STATE, code(verdict.state()));
        for (int channel = 0; now != null && channel < now.channels().size(); channel++) {
            rows.set(row + CONDITIONS + channel, code(verdict.condition(channel)));
        }
        written = index + 1;
    }

    /** The model that last started, if any has. */
    @Nullable
    Model model() {
        Running now = running;
        return now == null ? null : now.model();
    }

    /** One host's place in the stream. It begins with what is newest. */
    final class Reader {
        private final FrameRing ring;
        private long nextFrame;
        private long nextVerdict;

        Reader(FrameRing ring) {
            this.ring = ring;
            nextFrame = ring.written();
            nextVerdict = Math.max(0, written - 1);
        }

        LiveBatch next() {
            int channels = ring.format().channels();
            long newest = ring.written();
            long first = Math.max(
                    nextFrame, newest - (long) (MOST_LAG_SECONDS * ring.format().rateHz()));
            nextFrame = Math.min(newest, first + Request.CHUNK_BYTES / (Float.BYTES * channels));
            List<float[]> frames = new ArrayList<>();
            for (long index = first; index < nextFrame; index++) {
                float[] frame = new float[channels];
                ring.read(index, frame);
                frames.add(frame);
            }
            long end = written;
            Running now = running;
            return now == null
                    ? new LiveBatch(first, frames, List.of(), 0, List.of())
                    : new LiveBatch(
                            first,
                            frames,
                            now.channels(),
                            now.model().pipeline().frontEnd().hopSeconds(),
                            verdicts(now, end));
        }

        private List<LiveBatch.Scored> verdicts(Running now, long end) {
            List<LiveBatch.Scored> verdicts = new ArrayList<>();
            long first = Math.max(Math.max(nextVerdict, now.firstVerdict()), end - ROWS / 2);
            for (long index = first; index < end; index++) {
                LiveBatch.Scored verdict = read(rowOf(index), now.channels().size());
                if (written - index < ROWS) {
                    verdicts.add(verdict);
                }
            }
            nextVerdict = end;
            return verdicts;
        }
    }

    private LiveBatch.Scored read(int row, int channels) {
        List<ChannelCondition> conditions = new ArrayList<>();
        for (int channel = 0; channel < channels; channel++) {
            conditions.add(constant(ChannelCondition.values(), rows.get(row + CONDITIONS + channel)));
        }
        return new LiveBatch.Scored(
                Double.longBitsToDouble(rows.get(row + TIME)),
                Float.intBitsToFloat((int) rows.get(row + SCORE)),
                constant(State.values(), rows.get(row + STATE)),
                conditions);
    }

    private static int rowOf(long index) {
        return (int) (index % ROWS) * ROW_LENGTH;
    }

    @SuppressWarnings("EnumOrdinal") // The number never leaves this class.
    private static int code(Enum<?> constant) {
        return constant.ordinal();
    }

    private static <E> E constant(E[] values, long code) {
        return values[(int) code];
    }
}
