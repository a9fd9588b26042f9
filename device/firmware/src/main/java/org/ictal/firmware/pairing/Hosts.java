package org.ictal.firmware.pairing;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.ictal.core.IctalException;
import org.ictal.firmware.system.Disk;
import org.ictal.firmware.system.Folders;

/**
 * The hosts that a wearable is paired with: a file for each in {@code DIR/hosts}. A host that is removed
 * leaves a {@code .removed} file, so that a model it installed earlier still starts.
 */
public final class Hosts {
    private static final String PAIRED = ".pub";
    private static final String REMOVED = ".removed";
    private static final int MOST_HOSTS = 16;
    private static final int LONGEST_FILE_BYTES = 4096;

    private final Path folder;
    private final Disk disk;

    public Hosts(Path dataFolder, Disk disk) {
        folder = dataFolder.resolve("hosts");
        this.disk = disk;
    }

    /** True only if nobody was ever paired. A key file that is damaged must not open the wearable to all. */
    public boolean awaitsFirstHost() throws IOException {
        return Files.notExists(folder)
                || (Files.isDirectory(folder)
                        && files(PAIRED).isEmpty()
                        && files(REMOVED).isEmpty());
    }

    public List<HostKey> paired() throws IOException {
        return keys(PAIRED);
    }

    public boolean wasEverPaired(HostKey host) throws IOException {
        return paired().contains(host) || keys(REMOVED).contains(host);
    }

    /** Returns false if the host was paired already. */
    public boolean add(HostKey host) throws IOException {
        List<HostKey> paired = paired();
        if (paired.contains(host)) {
            return false;
        }
        if (paired.size() >= MOST_HOSTS) {
            throw new IctalException("the wearable is paired with " + MOST_HOSTS
                    + " hosts already. Drop one with 'ictal pair --remove'.");
        }
        write(host, PAIRED);
        return true;
    }

    public HostKey remove(String fingerprint) throws IOException {
        List<HostKey> paired = paired();
        HostKey host = paired.stream()
                .filter(key -> key.fingerprint().equalsIgnoreCase(fingerprint))
                .findFirst()
                .orElseThrow(
                        () -> new IctalException("no paired host has that fingerprint. 'ictal status' lists them."));
        if (paired.size() == 1) {
            throw new IctalException("that is the only paired host. Pair another before you remove it.");
        }
        write(host, REMOVED);
        for (Path file : files(PAIRED)) {
            if (read(file).contains(host)) {
                Files.delete(file);
            }
        }
        Folders.sync(folder);
        return host;
    }

    private void write(HostKey host, String extension) throws IOException {
        disk.write(folder.resolve(host.fingerprint() + extension), host.toText().getBytes(StandardCharsets.UTF_8));
    }

    private List<Path> files(String extension) throws IOException {
        return Folders.list(folder, ".+\\" + extension);
    }

    private List<HostKey> keys(String extension) throws IOException {
        List<HostKey> keys = new ArrayList<>();
        for (Path file : files(extension)) {
            keys.addAll(read(file));
        }
        return keys.stream().distinct().toList();
    }

    /** The file's key, or none if it is damaged. */
    private static List<HostKey> read(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            return List.of(HostKey.parse(new String(in.readNBytes(LONGEST_FILE_BYTES), StandardCharsets.UTF_8)));
        } catch (IctalException damaged) {
            return List.of();
        }
    }
}
