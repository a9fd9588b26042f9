package org.ictal.core.model;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.ictal.core.IctalException;

/** Finds what the user named: a file, or one of the models and recipes that come with Ictal. */
public final class Shipped {
    private static final String FOLDER = "/org/ictal/shipped/";
    private static final Pattern NAME = Pattern.compile("[a-z0-9-]+");

    private Shipped() {}

    /** Reads at most {@code mostBytes}. {@code what} is "model" or "recipe", for messages. */
    public static byte[] fileOrResource(String what, String name, String extension, int mostBytes) {
        try (InputStream in = open(what, name, extension)) {
            return in.readNBytes(mostBytes);
        } catch (IOException | InvalidPathException problem) {
            throw new IctalException(
                    "cannot read the " + what + " " + name + " (" + problem.getMessage()
                            + "). Check the path and its permissions.",
                    problem);
        }
    }

    private static InputStream open(String what, String name, String extension) throws IOException {
        Path file = Path.of(name);
        if (Files.exists(file) && !Files.isDirectory(file)) {
            return Files.newInputStream(file);
        }
        InputStream resource =
                NAME.matcher(name).matches() ? Shipped.class.getResourceAsStream(FOLDER + name + extension) : null;
        if (resource == null) {
            throw new IctalException("there is no " + what + " file '" + name + "', and no shipped " + what
                    + " of that name. Give a " + extension + " file or a name such as " + ModelFile.DEFAULT_NAME + ".");
        }
        return resource;
    }
}
