package org.ictal.system.rig;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.ictal.rig.cyton.CytonBoard;
import org.ictal.rig.cyton.CytonEmulator;
import org.ictal.rig.scpi.ScpiServer;
import org.ictal.rig.scpi.SignalGenerator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(600)
class BenchCommandTest {
    @TempDir
    Path folder;

    @Test
    void theExitCodeFollowsTheResult() throws Exception {
        try (Program sound = new Program(folder, "bench", "--emulate", "pieeg8", "--out", "sound");
                Program swapped = new Program(folder, "bench", "--emulate", "pieeg8", "--defect", "swap:2:5")) {
            assertThat(sound.exitCode()).as(sound.out() + sound.err()).isZero();
            assertThat(sound.err()).startsWith("WARNING: nobody may be wearing the electrodes");
            assertThat(swapped.exitCode()).isEqualTo(1);
            assertThat(swapped.out()).containsPattern("Channel order +FAIL");
        }
        assertThat(folder.resolve("bench-report").toFile().list())
                .containsExactlyInAnyOrder("bench.txt", "bench.json", "bench.html");
    }

    @Test
    void touchesNothingUntilSomeoneConfirms() throws Exception {
        SignalGenerator generator = new SignalGenerator(1000);
        CytonBoard board = CytonBoard.cyton(generator.inputs());
        try (CytonEmulator cyton = CytonEmulator.start(board, folder.resolve("cyton"), 1);
                Program bench =
                        new Program(folder, "bench", "--serial", cyton.port().toString())) {
            assertThat(bench.exitCode()).isEqualTo(1);
            assertThat(bench.err()).contains("nothing was tested");
            assertThat(board.received()).isEmpty();
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void beingKilledSwitchesTheGeneratorOff(boolean serial) throws Exception {
        SignalGenerator generator = new SignalGenerator(1000);
        CytonBoard board = CytonBoard.cyton(generator.inputs()).withoutResetDelay();
        try (ScpiServer server = serial
                        ? ScpiServer.onTerminal(generator, folder.resolve("generator"))
                        : ScpiServer.onLoopback(generator);
                CytonEmulator cyton = CytonEmulator.start(board, folder.resolve("cyton"), 20);
                Program bench = new Program(
                        folder,
                        "bench",
                        "--serial=" + cyton.port(),
                        "--generator=" + server.address(),
                        "--attenuator=1000",
                        "--fixed-wiring",
                        "--yes")) {
            bench.await(generator::isOutputOn);
            cyton.speed(0.1); // So that it cannot reach its own end.
            bench.stop();
            assertThat(generator.isOutputOn()).isFalse();
            assertThat(bench.out()).isEmpty();
        }
    }
}
