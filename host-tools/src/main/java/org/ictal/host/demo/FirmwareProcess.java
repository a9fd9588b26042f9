package org.ictal.host.demo;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.BufferedReader;
import java.io.Closeable;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.ictal.core.alarm.State;

/** The firmware as a child process, and the changes of state that it prints. */
public final class FirmwareProcess implements Closeable {
    private static final long STOP_SECONDS = 10;

    /** {@code cause} is empty unless the firmware gave one. */
    public record Change(double seconds, State state, String cause) {}

    private final Process process;
    private final Path log;
    private final ObjectMapper json = new ObjectMapper();
    private final BlockingQueue<Change> changes = new LinkedBlockingQueue<>();
    private final Thread reader = new Thread(this::read, "firmware-output");

    private FirmwareProcess(Process process, Path log) {
        this.process = process;
        this.log = log;
    }

    /** Runs {@code launcher device arguments...}, with its standard error going to {@code log}. */
    public static FirmwareProcess start(String launcher, List<String> arguments, Path log) throws IOException {
        List<String> command = new ArrayList<>(List.of(launcher, "device"));
        command.addAll(arguments);
        FirmwareProcess firmware = new FirmwareProcess(
                new ProcessBuilder(command).redirectError(log.toFile()).start(), log);
        firmware.reader.setDaemon(true);
        firmware.reader.start();
        return firmware;
    }

    private void read() {
        try (BufferedReader lines = process.inputReader(StandardCharsets.UTF_8)) {
            for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                parse(line).ifPresent(changes::add);
            }
        } catch (IOException stopped) {
            // Stopping the process closes the stream under us.
        }
    }

    private Optional<Change> parse(String line) {
        try {
            JsonNode fields = json.readTree(line);
            return Optional.of(new Change(
                    fields.path("time").asDouble(),
                    State.valueOf(fields.path("state").asText()),
                    fields.path("detail").asText("")));
        } catch (JsonProcessingException | IllegalArgumentException notAState) {
            return Optional.empty(); // A JVM may print notices of its own.
        }
    }

    public Optional<Change> next(Duration patience) throws InterruptedException {
        return Optional.ofNullable(changes.poll(patience.toMillis(), TimeUnit.MILLISECONDS));
    }

    /** Whether it has stopped and every change has been taken. */
    public boolean hasEnded() {
        return !reader.isAlive() && changes.isEmpty();
    }

    public String log() throws IOException {
        return new String(Files.readAllBytes(log), StandardCharsets.UTF_8);
    }

    @Override
    public void close() {
        process.destroy();
        try {
            if (!process.waitFor(STOP_SECONDS, TimeUnit.SECONDS)) {
                process.destroyForcibly().waitFor();
            }
        } catch (InterruptedException stop) {
            process.destroyForcibly();
            Thread.currentThread().interrupt();
        }
    }
}
