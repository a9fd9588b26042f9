package org.ictal.system.rig;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(600)
class DemoTest {
    @Test
    void goesFromOkToAlarmAndBackAndSaysThatItIsSynthetic(@TempDir Path folder) throws Exception {
        try (Program demo = new Program(folder, "demo", "--speed", "40")) {
            assertThat(demo.exitCode()).as(demo.err()).isZero();
            assertThat(demo.out())
                    .contains("The signal is synthetic", "serial port /dev/pts/")
                    .containsSubsequence(" OK ", "a seizure begins", " ALARM ", " OK ");
        }
    }
}
