package org.ictal.system.rig;

import static org.assertj.core.api.Assertions.fail;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;

/** One run of ./ictal, in a folder that also takes its output and its host key. Tests bound the waits with a timeout. */
final class Program implements AutoCloseable {
    static final String LAUNCHER =
            Path.of(System.getProperty("ictal.root"), "ictal").toString();

    private final Process process;
    private final Path out;
    private final Path err;

    Program(Path folder, String... arguments) throws IOException {
        this(folder, List.of(arguments));
        process.getOutputStream().close();
    }

    private Program(Path folder, List<String> arguments) throws IOException {
        List<String> command = new ArrayList<>(List.of(LAUNCHER));
        command.addAll(arguments);
        out = Files.createTempFile(folder, "out", ".txt");
        err = Files.createTempFile(folder, "err", ".txt");
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile());
        builder.environment().put("XDG_CONFIG_HOME", folder.resolve("config").toString());
        process = builder.start();
    }

    /** With its input left open for {@link #type}. */
    static Program interactive(Path folder, String... arguments) throws IOException {
        return new Program(folder, List.of(arguments));
    }

    void type(String line) throws IOException {
        process.outputWriter().append(line).append('\n').flush();
    }

    int exitCode() throws InterruptedException {
        return process.waitFor();
    }

    String out() throws IOException {
        return Files.readString(out);
    }

    String err() throws IOException {
        return Files.readString(err);
    }

    void await(Callable<Boolean> condition) throws Exception {
        while (!condition.call()) {
            if (!process.isAlive()) {
                fail("The program ended: " + err());
            }
            Thread.sleep(20);
        }
    }

    /** Sends SIGTERM and waits. */
    void stop() {
        process.destroy();
        process.onExit().join();
    }

    @Override
    public void close() {
        stop();
    }
}
