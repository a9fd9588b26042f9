package org.ictal.firmware.system;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.util.Objects;
import org.ictal.recording.AtomicFile;

/** Every write of an update or a pairing goes through here, so that a test can cut the power at each. */
@FunctionalInterface
public interface Disk {
    /**
     * Writes atomically. A computer that has the card mounted writes as another user, often root, so
     * the file is given to the data folder's owner, and no link on the card is followed.
     */
    Disk REAL = (file, content) -> {
        Path folder = Objects.requireNonNull(file.toAbsolutePath().getParent());
        Path dataFolder = Objects.requireNonNull(folder.getParent());
        if (Files.isSymbolicLink(file) || Files.isSymbolicLink(folder)) {
            throw new IOException(file + " or its folder is a symbolic link. Remove the link.");
        }
        boolean first = !Files.isDirectory(folder);
        AtomicFile.write(file, content);
        try {
            copyOwner(dataFolder, folder);
            copyOwner(dataFolder, file);
            if (first) {
                Folders.sync(dataFolder);
            }
        } catch (IOException unsupported) {
            // FAT has no owners, and Windows cannot sync a folder.
        }
    };

    /** Replaces a file that lies in a subfolder of the data folder. */
    void write(Path file, byte[] content) throws IOException;

    private static void copyOwner(Path from, Path to) throws IOException {
        PosixFileAttributeView view =
                Files.getFileAttributeView(to, PosixFileAttributeView.class, LinkOption.NOFOLLOW_LINKS);
        if (view != null && !view.getOwner().equals(Files.getOwner(from))) {
            PosixFileAttributes wanted = Files.readAttributes(from, PosixFileAttributes.class);
            view.setOwner(wanted.owner());
            view.setGroup(wanted.group());
        }
    }
}
