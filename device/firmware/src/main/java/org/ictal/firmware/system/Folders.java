package org.ictal.firmware.system;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** Listing, trimming and syncing the folders that the wearable writes. */
public final class Folders {
    private Folders() {}

    /** The files whose names match, in order of name; none if the folder does not exist. */
    public static List<Path> list(Path folder, String nameRegex) throws IOException {
        if (!Files.isDirectory(folder)) {
            return List.of();
        }
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> file.getFileName().toString().matches(nameRegex))
                    .sorted()
                    .toList();
        } catch (UncheckedIOException failure) {
            throw failure.getCause();
        }
    }

    /** Deletes files from the front of the list until the rest fit in the quota. */
    public static void trim(List<Path> files, long quotaBytes) throws IOException {
        long keptBytes = 0;
        for (int i = files.size() - 1; i >= 0; i--) {
            keptBytes += Files.size(files.get(i));
            if (keptBytes > quotaBytes) {
                Files.delete(files.get(i));
            }
        }
    }

    /** Removes what {@code AtomicFile} was writing when the power went. Nothing may be writing there now. */
    public static void deleteUnfinished(Path folder) throws IOException {
        for (Path file : list(folder, "\\.ictal-.*\\.part")) {
            Files.delete(file);
        }
    }

    /** A new file survives power loss only once its folder has been synced too. */
    public static void sync(Path folder) throws IOException {
        try (FileChannel channel = FileChannel.open(folder, StandardOpenOption.READ)) {
            channel.force(true);
        }
    }

    /** The cause in words. Java gives only a path as the message of the commonest failures. */
    public static String reason(Exception failure) {
        if (failure instanceof AccessDeniedException) {
            return "no permission to use " + failure.getMessage();
        }
        if (failure instanceof NoSuchFileException) {
            return failure.getMessage() + " does not exist";
        }
        if (failure instanceof FileAlreadyExistsException) {
            return failure.getMessage() + " is in the way";
        }
        return Objects.requireNonNullElse(failure.getMessage(), failure.toString());
    }
}
