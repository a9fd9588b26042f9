package org.ictal.host.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The commands that need no host key, on the sample card, which holds a risk model. */
class AdviserCommandsTest {
    private static final Path SAMPLES =
            Path.of(System.getProperty("ictal.root"), "device/firmware/src/test/resources/flash-v1");

    private Workshop workshop;

    @BeforeEach
    void copyTheSamples(@TempDir Path folder) throws IOException {
        workshop = new Workshop(folder);
        try (Stream<Path> paths = Files.walk(SAMPLES)) {
            for (Path path : paths.skip(1).toList()) {
                Files.copy(path, folder.resolve(SAMPLES.relativize(path)));
            }
        }
    }

    @Test
    void aModelInTheWrongRoleIsRefusedWithTheRightFlag() {
        assertThat(refusal("flash @v1-risk.ictal --card @card")).contains("is no detector", "'--as risk'");
        assertThat(refusal("flash @v1-risk.ictal --as type --card @card")).contains("is no type model", "'--as risk'");
        assertThat(refusal("flash wearable-8 --as risk --card @card")).contains("is a detector", "without --as");
    }

    @Test
    void statusShowsTheRiskModelAndRemovingItLeavesTheDetector() {
        assertThat(workshop.run("status --card @card").out()).containsIgnoringWhitespaces("risk model v1-risk");
        assertThat(workshop.run("status --card @card --json").out())
                .contains("\"risk_model\":{\"place\":\"a\",\"model\":\"v1-risk\"")
                .doesNotContain("type_model");

        assertThat(workshop.run("rollback --remove risk --card @card").out()).startsWith("Removed");

        assertThat(workshop.run("status --card @card").out())
                .containsIgnoringWhitespaces("confirmed v1-network")
                .doesNotContain("risk");
        assertThat(refusal("rollback --remove risk --card @card")).contains("no flashed risk model");
    }

    private String refusal(String line) {
        Workshop.Run run = workshop.run(line);
        assertThat(run.exit()).isOne();
        return run.err();
    }
}
