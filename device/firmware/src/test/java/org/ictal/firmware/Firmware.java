package org.ictal.firmware;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.ictal.core.alarm.State;
import org.ictal.firmware.system.Json;

/** The real firmware in a JVM of its own, with the heap that it has on the Pi. */
public final class Firmware implements AutoCloseable {
    final Process process;

    private final Path out;
    private final Path err;

    Firmware(Path scratch, Map<String, String> environment, Object... arguments) throws IOException {
        out = Files.createTempFile(scratch, "firmware", ".out");
        err = Files.createTempFile(scratch, "firmware", ".err");
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx24m",
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName()));
        Arrays.stream(arguments).map(String::valueOf).forEach(command::add);
        ProcessBuilder builder =
                new ProcessBuilder(command).redirectOutput(out.toFile()).redirectError(err.toFile());
        builder.environment().remove("NOTIFY_SOCKET");
        builder.environment().putAll(environment);
        process = builder.start();
    }

    public static Firmware start(Path scratch, Object... arguments) throws IOException {
        return new Firmware(scratch, Map.of(), arguments);
    }

    static String member(String line, String name) {
        try {
            return Json.parse(line).get(name);
        } catch (IOException malformed) {
            throw new UncheckedIOException(malformed);
        }
    }

    static List<String> withoutWarnings(List<String> lines) {
        List<String> states = new ArrayList<>();
        for (String line : lines) {
            String state = member(line, "state").replace("WARNING", "OK");
            if (states.isEmpty() || !states.get(states.size() - 1).equals(state)) {
                states.add(state);
            }
        }
        return states;
    }

    List<String> lines() throws IOException {
        String text = Files.readString(out);
        return text.substring(0, text.lastIndexOf('\n') + 1).lines().toList();
    }

    String log() throws IOException {
        return Files.readString(err);
    }

    void awaitState(State state) throws Exception {
        await(state.name(), () -> {
            List<String> lines = lines();
            return !lines.isEmpty()
                    && member(lines.get(lines.size() - 1), "state").equals(state.name());
        });
    }

    public void await(String what, Callable<Boolean> condition) throws Exception {
        try {
            Patience.await(what, () -> !process.isAlive() || condition.call());
            assertThat(process.isAlive() || condition.call()).as(what).isTrue();
        } catch (AssertionError late) {
            throw new AssertionError(late.getMessage() + "\n" + String.join("\n", lines()) + "\n" + log(), late);
        }
    }

    int exitCode() throws Exception {
        Patience.await("the firmware's exit", () -> !process.isAlive());
        return process.exitValue();
    }

    /** SIGKILL. */
    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}
