package org.ictal.host.link;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.function.Function;
import org.ictal.core.IctalException;
import org.ictal.firmware.pairing.HostKey;
import org.ictal.firmware.pairing.SigningKey;
import org.ictal.host.text.TextFile;
import org.ictal.recording.AtomicFile;

/** Where this user's host key is kept: {@code host.key}, which only they may read, and {@code host.pub}. */
public final class KeyFolder {
    private final Path folder;

    public KeyFolder(Path folder) {
        this.folder = folder;
    }

    /** {@code $XDG_CONFIG_HOME/ictal}. As that standard says, a value that is not an absolute path is ignored. */
    public static KeyFolder ofThisUser() {
        Path base = Path.of(System.getenv().getOrDefault("XDG_CONFIG_HOME", ""));
        Path home = Path.of(System.getenv().getOrDefault("HOME", System.getProperty("user.home")));
        return new KeyFolder((base.isAbsolute() ? base : home.resolve(".config")).resolve("ictal"));
    }

    /** Reads a public key as it may arrive from another computer, in any usual encoding. */
    public static HostKey readPublic(Path file) throws IOException {
        return read(file, HostKey::parse);
    }

    public Path secretFile() {
        return folder.resolve("host.key");
    }

    public Path publicFile() {
        return folder.resolve("host.pub");
    }

    public boolean hasKey() {
        return Files.exists(secretFile());
    }

    public SigningKey require() throws IOException {
        if (!hasKey()) {
            throw new IctalException(
                    "this host is not paired: it has no key in " + folder + ". Run 'ictal pair' first.");
        }
        SigningKey key = read(secretFile(), SigningKey::parse);
        if (hasModes()) {
            String mode = PosixFilePermissions.toString(Files.getPosixFilePermissions(secretFile()));
            if (!mode.endsWith("------")) {
                throw new IctalException("other users have access to the secret key. Run: chmod 600 " + secretFile());
            }
        }
        return key;
    }

    /** A key that exists is never replaced, even if it is damaged: wearables may trust no other. */
    public SigningKey requireOrMake(String name) throws IOException {
        if (!hasKey()) {
            make(SigningKey.generate(name));
        }
        SigningKey key = require();
        if (!Files.exists(publicFile())) {
            AtomicFile.write(publicFile(), key.host().toText());
        }
        return key;
    }

    /** Makes a folder that only its owner may enter, unless it exists. */
    static void makePrivate(Path folder) throws IOException {
        if (Files.exists(folder) && !Files.isDirectory(folder)) {
            throw new IctalException(folder + " is a file. Move it away, or choose another folder.");
        }
        if (!Files.exists(folder)) {
            Files.createDirectories(folder);
            if (Files.getFileAttributeView(folder, PosixFileAttributeView.class) != null) {
                Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwx------"));
            }
        }
    }

    private void make(SigningKey key) throws IOException {
        makePrivate(folder);
        // A temporary file has mode 600 from its first moment, which AtomicFile's has not.
        Path unfinished = Files.createTempFile(folder, ".host", ".part");
        try {
            Files.write(
                    unfinished,
                    key.toText().getBytes(StandardCharsets.UTF_8),
                    StandardOpenOption.WRITE,
                    StandardOpenOption.SYNC);
            Files.move(unfinished, secretFile());
            Files.deleteIfExists(publicFile());
        } catch (FileAlreadyExistsException madeMeanwhile) {
            // Another command got there first, and its key stands.
        } finally {
            Files.deleteIfExists(unfinished);
        }
    }

    private boolean hasModes() {
        return Files.getFileAttributeView(folder, PosixFileAttributeView.class) != null;
    }

    private static <T> T read(Path file, Function<String, T> parser) throws IOException {
        if (Files.isDirectory(file)) {
            throw new IctalException(file + " is a folder. Give the key's file.");
        }
        String text = String.join("\n", TextFile.lines(file));
        try {
            return parser.apply(text);
        } catch (IctalException refused) {
            throw new IctalException(file + ": " + refused.getMessage(), refused);
        }
    }
}
