package org.ictal.host.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.concurrent.FutureTask;
import org.ictal.host.page.Browser;
import org.ictal.rig.analog.Inputs;
import org.ictal.rig.cyton.CytonBoard;
import org.ictal.rig.cyton.CytonEmulator;
import org.ictal.rig.signal.SyntheticEeg;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(600)
class MonitorCommandTest {
    @TempDir
    Path folder;

    private final StringWriter out = new StringWriter();
    private final StringWriter err = new StringWriter();
    private Thread thread = new Thread(() -> {});

    /** An at sign stands for the temporary folder. */
    private int run(String line) {
        String[] words = line.split(" ", -1);
        for (int i = 0; i < words.length; i++) {
            words[i] = words[i].replace("@", folder + "/");
        }
        return Main.commandLine()
                .setOut(new PrintWriter(out))
                .setErr(new PrintWriter(err))
                .execute(words);
    }

    private Browser monitor(String arguments) throws InterruptedException {
        out.getBuffer().setLength(0);
        FutureTask<Integer> command = new FutureTask<>(() -> run("monitor " + arguments));
        thread = new Thread(command);
        thread.start();
        while (!out.toString().contains("\n")) {
            assertThat(command).as(err.toString()).isNotDone();
            Thread.sleep(20);
        }
        return Browser.open(out.toString().strip());
    }

    @AfterEach
    void stop() throws InterruptedException {
        while (thread.isAlive()) {
            thread.interrupt();
            thread.join(1000);
        }
    }

    @Test
    void followsACytonThroughABadElectrodeAndBeingUnplugged() throws Exception {
        CytonBoard board = CytonBoard.cyton(Inputs.playing(
                        SyntheticEeg.builder().withoutArtefacts().seconds(9000).build()))
                .withoutResetDelay();
        try (CytonEmulator cyton = CytonEmulator.start(board, folder.resolve("cyton"), 4)) {
            Browser page = monitor("--serial @cyton");
            page.await("OK", () -> page.text("#state").equals("OK"));

            board.defects().electrodeOff(2, true);
            page.await("the electrode's name", () -> page.text("#detail").endsWith("Poor contact at P7."));

            cyton.unplug();
            page.await("the loss", () -> page.text("#state").equals("NO SIGNAL"));
            cyton.replug();
            page.await("recovery", () -> page.text("#state").equals("OK"));
            stop();
        }
    }

    @Test
    void playsARecordingToItsEnd() throws Exception {
        run("rig record @one.edf --seconds 100 --seizure left:50:30");

        Browser page = monitor("--replay @one.edf --speed 100");

        page.await("the end", () -> page.text("#state").equals("ENDED"));
        assertThat(page.text("#alarms")).matches("Alarms seen here: 1, the last at 0:0(0:5.|1:[01].)");
    }

    @ParameterizedTest
    @CsvSource({
        "--open, 2, --replay",
        "--serial @port --speed 2, 2, --speed needs --replay",
        "--replay @absent.edf --listen 70000, 2, --listen",
        "--replay @absent.edf, 1, does not exist",
        "--serial @port --labels Cz, 1, F7",
        "--spi other, 1, pieeg8"
    })
    void refusesWhatCannotWorkBeforeServing(String arguments, int exitCode, String message) {
        assertThat(run("monitor " + arguments)).isEqualTo(exitCode);
        assertThat(err.toString()).contains(message);
        assertThat(out.toString()).isEmpty();
    }
}
