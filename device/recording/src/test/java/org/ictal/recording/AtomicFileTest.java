package org.ictal.recording;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AtomicFileTest {
    @TempDir
    Path folder;

    @Test
    void theOldContentStandsUntilTheCommit() throws IOException {
        Path path = folder.resolve("new/a.txt");
        AtomicFile.write(path, "old");
        try (AtomicFile file = AtomicFile.create(path)) {
            file.stream().write('x');
            file.stream().close();
            assertThat(path).hasContent("old");
            file.commit();
        }
        assertThat(path).hasContent("x");
        assertThat(path.getParent().toFile().list()).containsExactly("a.txt");
    }

    @Test
    void writesThroughALink() throws IOException {
        Path real = Files.writeString(folder.resolve("real"), "old");
        AtomicFile.write(Files.createSymbolicLink(folder.resolve("link"), real), "new");
        assertThat(real).hasContent("new");
    }

    @Test
    void namesWhatIsInTheWay() throws IOException {
        Path file = Files.writeString(folder.resolve("file"), "");
        assertThatThrownBy(() -> AtomicFile.create(folder)).hasMessageContaining("is a folder");
        assertThatThrownBy(() -> AtomicFile.create(file.resolve("a"))).hasMessageContaining("is not a folder");
    }
}
