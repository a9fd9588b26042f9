package org.ictal.firmware.clip;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** Where clips lie in a data folder. Each is named after its episode. */
public final class ClipFolder {
    static final String EXTENSION = ".edf";
    static final String EPISODE_ID = "[0-9A-Za-z-]+";

    private ClipFolder() {}

    public static Optional<Path> find(Path dataFolder, String episode) {
        return Optional.of(episode)
                .filter(id -> id.matches(EPISODE_ID))
                .map(id -> of(dataFolder).resolve(id + EXTENSION))
                .filter(Files::isRegularFile);
    }

    static Path of(Path dataFolder) {
        return dataFolder.resolve("clips");
    }
}
