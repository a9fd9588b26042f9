package org.ictal.host.dataset;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** A file that could not be used. The message names the file, the cause and the remedy. */
public record Problem(Path path, String message) {
    /** From an {@link IOException} or an {@link org.ictal.core.IctalException}. */
    public static Problem of(Path path, Exception cause) {
        if (cause instanceof NoSuchFileException missing) {
            return new Problem(path, missing.getFile() + " does not exist. Check the path.");
        }
        if (cause instanceof AccessDeniedException denied) {
            return new Problem(path, "no permission to read " + denied.getFile() + ". Check its owner and mode.");
        }
        String message = String.valueOf(cause.getMessage());
        return new Problem(path, message.contains(path.toString()) ? message : path + ": " + message);
    }
}
