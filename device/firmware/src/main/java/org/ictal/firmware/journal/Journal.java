package org.ictal.firmware.journal;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.ictal.firmware.event.Event;
import org.ictal.firmware.system.Folders;
import org.jspecify.annotations.Nullable;

/**
 * Appends events to the journal, each synced before the call returns. Nothing is ever rewritten: the
 * oldest whole segment is deleted to keep the size bounded. For one thread.
 */
public final class Journal {
    private static final long SEGMENT_BYTES = 256 << 10;
    private static final long QUOTA_BYTES = 32 << 20;
    private static final int MOST_WAITING = 2000;

    private final Path dataFolder;
    private final long segmentBytes;
    private final long quotaBytes;
    private final Deque<Event> waiting = new ArrayDeque<>();
    private @Nullable Path segment;

    public Journal(Path dataFolder) {
        this(dataFolder, SEGMENT_BYTES, QUOTA_BYTES);
    }

    Journal(Path dataFolder, long segmentBytes, long quotaBytes) {
        this.dataFolder = dataFolder;
        this.segmentBytes = segmentBytes;
        this.quotaBytes = quotaBytes;
    }

    /** If this fails, the event waits in memory and is written by the next call that succeeds. */
    public void append(Event event) throws IOException {
        if (waiting.size() == MOST_WAITING) {
            waiting.remove(waiting.stream()
                    .filter(old -> old.get(Event.EPISODE).isEmpty())
                    .findFirst()
                    .orElse(waiting.getFirst()));
        }
        waiting.add(event);
        flush();
    }

    /** Writes the events that are waiting, if any. */
    public void flush() throws IOException {
        while (!waiting.isEmpty()) {
            write(JournalLine.encode(waiting.getFirst()) + "\n");
            waiting.removeFirst();
        }
    }

    private void write(String line) throws IOException {
        Path known = segment;
        segment = null; // After a failure, look again: the card may have been changed or repaired.
        Path file = known != null && Files.size(known) < segmentBytes ? known : findSegment();
        try (FileChannel channel =
                FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.READ, StandardOpenOption.WRITE)) {
            ByteBuffer bytes = StandardCharsets.UTF_8.encode(endsMidLine(channel) ? "\n" + line : line);
            channel.position(channel.size());
            while (bytes.hasRemaining()) {
                channel.write(bytes);
            }
            channel.force(false);
        }
        if (!file.equals(known)) {
            Folders.sync(Segments.folder(dataFolder));
            Folders.sync(dataFolder);
        }
        segment = file;
    }

    private Path findSegment() throws IOException {
        Files.createDirectories(Segments.folder(dataFolder));
        List<Path> segments = Segments.list(dataFolder);
        if (segments.isEmpty()) {
            return Segments.numbered(dataFolder, 1);
        }
        Path newest = segments.get(segments.size() - 1);
        if (Files.size(newest) < segmentBytes) {
            return newest;
        }
        Folders.trim(segments, quotaBytes - segmentBytes);
        return Segments.numbered(dataFolder, Segments.numberOf(newest) + 1);
    }

    private static boolean endsMidLine(FileChannel channel) throws IOException {
        ByteBuffer last = ByteBuffer.allocate(1);
        return channel.size() > 0 && channel.read(last, channel.size() - 1) == 1 && last.get(0) != '\n';
    }
}
