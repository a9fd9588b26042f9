package org.ictal.rig.cyton;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fazecast.jSerialComm.SerialPort;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.ictal.rig.analog.Inputs;
import org.ictal.rig.signal.SyntheticEeg;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class CytonEmulatorTest {
    @TempDir
    Path folder;

    private static SerialPort open(Path path, String command) {
        SerialPort port = SerialPort.getCommPort(path.toString());
        port.setComPortTimeouts(SerialPort.TIMEOUT_READ_SEMI_BLOCKING, 0, 0);
        assertThat(port.openPort()).isTrue();
        port.writeBytes(command.getBytes(US_ASCII), command.length());
        return port;
    }

    private static CytonBoard board() {
        return CytonBoard.cyton(Inputs.playing(SyntheticEeg.builder().build()));
    }

    @Test
    void deliversEveryByteTheBoardMakes() throws IOException {
        CytonBoard twin = board().leftStreaming();
        twin.run(60);
        byte[] expected = twin.drain();
        try (CytonEmulator emulator = CytonEmulator.start(board(), folder.resolve("tty"), CytonEmulator.UNPACED)) {
            SerialPort port = open(emulator.port(), "b");
            assertThat(port.getInputStream().readNBytes(expected.length)).isEqualTo(expected);
            port.closePort();
        }
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void comesBackUnderTheSameNameStillStreaming() throws IOException {
        CytonBoard board = CytonBoard.cyton(CytonBoardTest.STAIRS);
        try (CytonEmulator emulator = CytonEmulator.start(board, folder.resolve("tty"), 10)) {
            assertThat(emulator.isInUse()).isFalse();
            SerialPort first = open(emulator.port(), "b");
            assertThat(first.getInputStream().read()).isEqualTo(0xA0);
            emulator.unplug();
            assertThat(emulator.port()).doesNotExist();
            int result;
            do {
                result = first.readBytes(new byte[1], 1);
            } while (result >= 0);
            first.closePort();

            emulator.replug();
            SerialPort second = open(emulator.port(), "");
            assertThat(second.getInputStream().readNBytes(66)).contains(0xA0, 0xC0);
            second.closePort();
        }
    }

    @Test
    void leavesAnExistingFileAlone() throws IOException {
        Path file = Files.writeString(folder.resolve("notes"), "mine");
        assertThatThrownBy(() -> CytonEmulator.start(board(), file, 1)).hasMessageContaining("already exists");
        assertThat(file).hasContent("mine");
    }
}
