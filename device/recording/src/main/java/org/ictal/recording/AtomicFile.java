package org.ictal.recording;

import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;
import org.ictal.core.IctalException;

/**
 * A file that appears whole or not at all. Bytes go to a hidden sibling, {@code .ictal-*.part}, which
 * {@link #commit} forces to the disk and renames. Closing without a commit leaves the target as it was.
 *
 * <pre>
 * try (AtomicFile file = AtomicFile.create(path)) {
 *     file.stream().write(bytes);
 *     file.commit();
 * }
 * </pre>
 */
public final class AtomicFile implements Closeable {
    private final Path target;
    private final Path folder;
    private final Path temporary;
    private final FileChannel channel;
    private final OutputStream stream;

    private AtomicFile(Path target) throws IOException {
        this.target = target;
        folder = Objects.requireNonNull(target.toAbsolutePath().getParent());
        temporary = folder.resolve(
                ".ictal-" + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".part");
        try {
            if (!Files.isDirectory(folder)) {
                Files.createDirectories(folder);
            }
            channel = FileChannel.open(temporary, CREATE_NEW, READ, WRITE);
        } catch (AccessDeniedException denied) {
            throw new AccessDeniedException(folder.toString());
        } catch (FileAlreadyExistsException inTheWay) {
            throw new IctalException(
                    "cannot write " + target + ": " + inTheWay.getFile() + " is not a folder. Choose another path.",
                    inTheWay);
        }
        stream = new BufferedOutputStream(Channels.newOutputStream(channel)) {
            @Override
            public void close() throws IOException {
                flush(); // A wrapping writer may be closed before the commit.
            }
        };
    }

    /** Starts a replacement for {@code target}, making its folder if need be. A link is written through. */
    public static AtomicFile create(Path target) throws IOException {
        if (!Files.exists(target)) {
            return new AtomicFile(target);
        }
        if (!Files.isRegularFile(target)) {
            throw new IctalException("cannot write " + target + ": it is a folder or a device. Name a file.");
        }
        return new AtomicFile(target.toRealPath());
    }

    public static void write(Path target, byte[] content) throws IOException {
        try (AtomicFile file = create(target)) {
            file.stream().write(content);
            file.commit();
        }
    }

    /** Writes UTF-8. */
    public static void write(Path target, String content) throws IOException {
        write(target, content.getBytes(StandardCharsets.UTF_8));
    }

    /** Buffered. Closing it only flushes it. */
    public OutputStream stream() {
        return stream;
    }

    /** For random access to all that has been written so far. */
    FileChannel channel() throws IOException {
        stream.flush();
        return channel;
    }

    public void commit() throws IOException {
        channel().force(true);
        channel.close();
        Files.move(temporary, target, StandardCopyOption.ATOMIC_MOVE);
        try (FileChannel entries = FileChannel.open(folder, READ)) {
            entries.force(true);
        } catch (IOException unsupported) {
            // Windows and some card file systems cannot force a folder. The rename is still atomic.
        }
    }

    @Override
    public void close() throws IOException {
        try {
            channel.close();
        } finally {
            Files.deleteIfExists(temporary);
        }
    }
}
