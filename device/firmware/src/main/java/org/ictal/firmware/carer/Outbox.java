package org.ictal.firmware.carer;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.ictal.firmware.system.Folders;
import org.ictal.recording.AtomicFile;
import org.tinylog.Logger;

/**
 * The messages that one route has yet to deliver. Memory is the queue and the folder is its copy, a
 * file a message, so a failed disk delays nothing. Alarms go first, and are the last to be dropped.
 */
final class Outbox {
    private static final int MOST_MESSAGES = 200;
    private static final String EXTENSION = ".json";

    private final Path folder;
    private final TreeMap<Long, Message> queued = new TreeMap<>();
    /** Only the thread that saves uses this. */
    private final Set<Long> saved = new HashSet<>();

    private long nextNumber = 1;

    /** Takes up what an earlier run left. */
    Outbox(Path folder) {
        this.folder = folder;
        try {
            for (Path file : Folders.list(folder, "\\d{12}\\.json")) {
                load(file);
            }
            Folders.deleteUnfinished(folder);
        } catch (IOException failure) {
            Logger.warn("Cannot read the queued messages: {}", Folders.reason(failure));
        }
    }

    synchronized void add(Message message) {
        if (queued.size() >= MOST_MESSAGES) {
            queued.remove(queued.entrySet().stream()
                    .filter(entry -> !entry.getValue().isUrgent())
                    .map(Map.Entry::getKey)
                    .findFirst()
                    .orElse(queued.firstKey()));
        }
        queued.put(nextNumber++, message);
    }

    synchronized Optional<Message> next() {
        return queued.values().stream()
                .filter(Message::isUrgent)
                .findFirst()
                .or(() -> queued.values().stream().findFirst());
    }

    synchronized void delivered(Message message) {
        queued.values().remove(message);
    }

    /** Makes the folder match the queue. It holds no lock while it writes. */
    void save() throws IOException {
        Map<Long, Message> wanted = snapshot();
        for (long number : List.copyOf(saved)) {
            if (!wanted.containsKey(number)) {
                Files.deleteIfExists(file(number));
                saved.remove(number);
            }
        }
        for (Map.Entry<Long, Message> entry : wanted.entrySet()) {
            if (!saved.contains(entry.getKey())) {

                AtomicFile.write(file(entry.getKey()), entry.getValue().toJson() + "\n");
                saved.add(entry.getKey());
            }
        }
    }

    private synchronized Map<Long, Message> snapshot() {
        return new TreeMap<>(queued);
    }

    private void load(Path file) {
        long number = Long.parseLong(file.getFileName().toString().replace(EXTENSION, ""));
        nextNumber = number + 1;
        try {
            queued.put(number, Message.parse(Files.readString(file)));
            saved.add(number);
        } catch (IOException damaged) {
            Logger.warn("{} is not a message that this firmware can send. It is left where it is.", file);
        }
    }

    private Path file(long number) {
        return folder.resolve(String.format(Locale.ROOT, "%012d", number) + EXTENSION);
    }
}
