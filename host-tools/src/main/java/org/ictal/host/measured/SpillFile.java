package org.ictal.host.measured;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.util.concurrent.atomic.AtomicLong;

/** A temporary file that many threads share, so that a corpus need not fit in memory. It leaves nothing behind. */
final class SpillFile implements Closeable {
    private final FileChannel channel;
    private final AtomicLong reservedBytes = new AtomicLong();

    SpillFile() throws IOException {
        channel = FileChannel.open(Files.createTempFile("ictal-measures-", ".bin"), READ, WRITE, DELETE_ON_CLOSE);
    }

    long reserve(long bytes) {
        return reservedBytes.getAndAdd(bytes);
    }

    /** Unchecked, because a full disk ends the job, where a recording's IOException only skips that recording. */
    void write(ByteBuffer bytes, long position) {
        try {
            while (bytes.hasRemaining()) {
                channel.write(bytes, position + bytes.position());
            }
        } catch (IOException problem) {
            throw new UncheckedIOException(new IOException(
                    "cannot keep features in " + System.getProperty("java.io.tmpdir") + " (" + problem.getMessage()
                            + "). Free some space, or choose a folder with ICTAL_JAVA_OPTS=-Djava.io.tmpdir=DIR.",
                    problem));
        }
    }

    void read(ByteBuffer bytes, long position) {
        try {
            while (bytes.hasRemaining()) {
                if (channel.read(bytes, position + bytes.position()) < 0) {
                    throw new EOFException("the temporary file of features was cut short");
                }
            }
        } catch (IOException problem) {
            throw new UncheckedIOException(problem);
        }
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }
}
