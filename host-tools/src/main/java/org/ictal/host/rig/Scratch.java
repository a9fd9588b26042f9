package org.ictal.host.rig;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.stream.Stream;

/**
 * A temporary folder, and the things that use it. They are closed, last first, and the folder is
 * removed, at {@link #close} or when the program is interrupted.
 */
public final class Scratch implements Closeable {
    private final Path folder;
    private final Deque<Closeable> owned = new ArrayDeque<>();
    private final Thread hook = new Thread(this::closeOnExit, "scratch-cleaner");
    private volatile boolean interrupted;

    private Scratch(Path folder) {
        this.folder = folder;
        owned.push(this::removeFolder);
    }

    public static Scratch create() throws IOException {
        Scratch scratch = new Scratch(Files.createTempDirectory("ictal-"));
        Runtime.getRuntime().addShutdownHook(scratch.hook);
        return scratch;
    }

    public Path resolve(String name) {
        return folder.resolve(name);
    }

    public synchronized <T extends Closeable> T own(T resource) {
        owned.push(resource);
        return resource;
    }

    private synchronized void closeAll() throws IOException {
        if (!owned.isEmpty()) {
            try {
                owned.pop().close();
            } finally {
                closeAll();
            }
        }
    }

    private void removeFolder() throws IOException {
        try (Stream<Path> paths = Files.walk(folder)) {
            for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
                Files.deleteIfExists(path);
            }
        }
    }

    /** Whether the program is being ended from outside, so that what fails now is no news. */
    public boolean isInterrupted() {
        return interrupted;
    }

    private void closeOnExit() {
        interrupted = true;
        try {
            closeAll();
        } catch (IOException problem) {
            System.err.println("ictal: could not remove " + folder + ": " + problem.getMessage());
        }
    }

    @Override
    public void close() throws IOException {
        try {
            closeAll();
        } finally {
            try {
                Runtime.getRuntime().removeShutdownHook(hook);
            } catch (IllegalStateException exiting) {
                // The hook is running, and finds nothing left to do.
            }
        }
    }
}
