package org.ictal.host.link;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.ictal.core.IctalException;
import org.ictal.firmware.link.Records;
import org.ictal.host.progress.Progress;
import org.ictal.recording.AtomicFile;

/**
 * Brings a folder up to date with a wearable's records. It deletes nothing at either end, each file appears
 * whole, and a pull that was cut off goes on from the first file that is missing.
 */
public final class Puller {
    private final Wearable wearable;
    private final Path out;

    /** {@code fetched} are the records that were new or had changed. */
    public record Result(List<Records.Item> all, List<Records.Item> fetched) {}

    public Puller(Wearable wearable, Path out) {
        this.wearable = wearable;
        this.out = out;
    }

    public Result pull(boolean withRecordings, Progress progress) throws IOException {
        // The journal comes first, since it shows whether the folder is this wearable's.
        List<Records.Item> all = wearable.records().stream()
                .filter(item -> withRecordings || !item.name().startsWith(Records.RECORDINGS))
                .sorted(Comparator.comparing(item -> !isJournal(item)))
                .toList();
        KeyFolder.makePrivate(out);
        List<Records.Item> wanted =
                all.stream().filter(item -> !isUpToDate(item)).toList();
        if (!wanted.isEmpty()) {
            long bytes = wanted.stream().mapToLong(Records.Item::bytes).sum();
            try (Progress.Task task = progress.begin("Fetching", bytes)) {
                for (Records.Item item : wanted) {
                    fetch(item, task);
                }
            }
        }
        return new Result(all, wanted);
    }

    private static boolean isJournal(Records.Item item) {
        return item.name().startsWith(Records.JOURNAL);
    }

    /** A wearer's answer rewrites a clip, perhaps at the same size, so the time is compared too. */
    private boolean isUpToDate(Records.Item item) {
        Path copy = out.resolve(item.name());
        try {
            return Files.size(copy) == item.bytes()
                    && Files.getLastModifiedTime(copy).toMillis() == item.modifiedMillis();
        } catch (IOException missing) {
            return false;
        }
    }

    private void fetch(Records.Item item, Progress.Task task) throws IOException {
        Path copy = out.resolve(item.name());
        try (AtomicFile file = AtomicFile.create(copy)) {
            if (isJournal(item) && Files.exists(copy)) {
                file.stream().write(continuationOf(copy, item, task));
            } else {
                wearable.fetch(item.name(), file.stream(), task);
            }
            file.commit();
        }
        Files.setLastModifiedTime(copy, FileTime.fromMillis(item.modifiedMillis()));
    }

    /** Every wearable numbers its journal from 1, but a journal only ever grows. */
    private byte[] continuationOf(Path copy, Records.Item item, Progress.Task task) throws IOException {
        ByteArrayOutputStream fetched = new ByteArrayOutputStream();
        wearable.fetch(item.name(), fetched, task);
        byte[] newer = fetched.toByteArray();
        byte[] older = Files.readAllBytes(copy);
        if (older.length > newer.length || !Arrays.equals(older, Arrays.copyOf(newer, older.length))) {
            throw new IctalException(copy + " is another wearable's journal, or was edited, and has been left as it"
                    + " is. Give --out a folder of this wearable's own.");
        }
        return newer;
    }
}
