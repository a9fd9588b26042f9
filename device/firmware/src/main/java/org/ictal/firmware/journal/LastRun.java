package org.ictal.firmware.journal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.ictal.firmware.event.Event;
import org.jspecify.annotations.Nullable;

/**
 * What a new run must know of the one before.
 *
 * @param unanswered the episode that was still sounding, or empty
 * @param cutShort whether it ended by a crash or a power cut
 */
public record LastRun(String unanswered, boolean cutShort) {
    public static final LastRun NONE = new LastRun("", false);

    /** Reads backwards. Checkpoints repeat what is unanswered, so it never has far to go. */
    public static LastRun read(Path dataFolder) throws IOException {
        List<Path> segments = Segments.list(dataFolder);
        boolean eventsFollow = false;
        for (int segment = segments.size() - 1; segment >= 0; segment--) {
            List<String> lines = Segments.lines(segments.get(segment));
            for (int line = lines.size() - 1; line >= 0; line--) {
                Event event = JournalLine.decode(lines.get(line)).orElse(null);
                if (event == null) {
                    continue;
                }
                String unanswered = unansweredAfter(event);
                if (unanswered != null) {
                    return new LastRun(unanswered, eventsFollow || event.kind() != Event.Kind.STOP);
                }
                eventsFollow = true;
            }
        }
        return NONE;
    }

    private static @Nullable String unansweredAfter(Event event) {
        return switch (event.kind()) {
            case ALARM, HELP -> event.get(Event.EPISODE);
            case RESPONSE -> "";
            case START, CHECKPOINT, STOP -> event.get(Event.UNANSWERED);
            default -> null;
        };
    }
}
