package org.ictal.host.training;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.ictal.host.files.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A short run of Jazzer from the stored sample models. {@code -Dictal.fuzz.runs} makes it a long one. */
class ModelFuzzTest {
    private static final int RUNS = Integer.getInteger("ictal.fuzz.runs", 1000);

    @Test
    void everyModelIsRunOrRefusedClearly(@TempDir Path folder) throws Exception {
        Path samples = Path.of(System.getProperty("ictal.root"), "device/core/src/test/resources/models");
        Path corpus = Files.createDirectory(folder.resolve("corpus"));
        for (String name : List.of("v1-network.ictal", "v1-forest.ictal")) {
            Files.copy(samples.resolve(name), corpus.resolve(name));
        }

        String log = Samples.fuzz(folder, ModelFuzzer.class, RUNS);

        assertThat(log).contains("Done " + RUNS + " runs", "Instrumented org.ictal.core.model.ModelSections");
    }
}
