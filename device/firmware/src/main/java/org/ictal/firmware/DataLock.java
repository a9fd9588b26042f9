package org.ictal.firmware;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.ictal.core.IctalException;
import org.jspecify.annotations.Nullable;

/** Keeps a second firmware out of a data folder. The system lets go of it when the process dies. */
final class DataLock implements Closeable {
    private final @Nullable FileChannel channel;

    private DataLock(@Nullable FileChannel channel) {
        this.channel = channel;
    }

    /** A folder that cannot be written is not refused: the wearable must run, and will report it. */
    static DataLock take(Path dataFolder) {
        try {
            Files.createDirectories(dataFolder);
            FileChannel channel =
                    FileChannel.open(dataFolder.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            if (channel.tryLock() == null) {
                channel.close();
                throw new IctalException(
                        "another firmware is using " + dataFolder + ". Stop it, or give this one its own --data.");
            }
            return new DataLock(channel);
        } catch (IOException unwritable) {
            return new DataLock(null);
        }
    }

    @Override
    public void close() throws IOException {
        if (channel != null) {
            channel.close();
        }
    }
}
