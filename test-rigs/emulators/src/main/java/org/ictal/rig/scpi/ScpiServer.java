package org.ictal.rig.scpi;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.Closeable;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Path;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.ictal.rig.serial.PseudoTerminal;

/** Serves a generator's commands, a line each, on loopback TCP or on a pseudo-terminal. */
public final class ScpiServer implements Closeable {
    private static final int BUFFER_BYTES = 4096;
    private static final int LONGEST_LINE = 1 << 24;
    private static final int WAIT_MILLIS = 5;

    private final SignalGenerator generator;
    private final String address;
    private final Set<Closeable> open = ConcurrentHashMap.newKeySet();
    private volatile boolean closed;

    private ScpiServer(SignalGenerator generator, String address, Closeable endpoint) {
        this.generator = generator;
        this.address = address;
        open.add(endpoint);
    }

    /** Listens on a free port. */
    public static ScpiServer onLoopback(SignalGenerator generator) throws IOException {
        ServerSocket listener = new ServerSocket(0, 0, InetAddress.getLoopbackAddress());
        String address = listener.getInetAddress().getHostAddress() + ":" + listener.getLocalPort();
        ScpiServer server = new ScpiServer(generator, address, listener);
        start(() -> server.accept(listener));
        return server;
    }

    public static ScpiServer onTerminal(SignalGenerator generator, Path link) throws IOException {
        PseudoTerminal terminal = PseudoTerminal.open(link);
        ScpiServer server = new ScpiServer(generator, link.toAbsolutePath().toString(), terminal);
        start(() -> server.serve(terminal));
        return server;
    }

    /** HOST:PORT, or the terminal's path. */
    public String address() {
        return address;
    }

    private static void start(Runnable work) {
        Thread thread = new Thread(work, "scpi-emulator");
        thread.setDaemon(true);
        thread.start();
    }

    private void accept(ServerSocket listener) {
        try {
            while (!closed) {
                Socket client = listener.accept();
                open.add(client);
                start(() -> serve(client));
            }
        } catch (IOException closing) {
            // Closing the listener is how this thread is ended.
        }
    }

    private void serve(Socket client) {
        StringBuilder line = new StringBuilder();
        byte[] buffer = new byte[BUFFER_BYTES];
        try (client) {
            int count;
            while ((count = client.getInputStream().read(buffer)) >= 0) {
                client.getOutputStream().write(answer(line, buffer, count));
            }
        } catch (IOException gone) {
            // Like an instrument, the generator keeps its settings when a client vanishes.
        } finally {
            open.remove(client);
        }
    }

    private void serve(PseudoTerminal terminal) {
        StringBuilder line = new StringBuilder();
        byte[] buffer = new byte[BUFFER_BYTES];
        try {
            while (!closed) {
                int count = terminal.read(buffer);
                if (count == 0) {
                    terminal.await(false, WAIT_MILLIS);
                } else {
                    byte[] answers = answer(line, buffer, count);
                    terminal.write(answers, answers.length);
                }
            }
        } catch (InterruptedException stop) {
            Thread.currentThread().interrupt();
        }
    }

    private byte[] answer(StringBuilder line, byte[] bytes, int count) {
        StringBuilder answers = new StringBuilder();
        for (int i = 0; i < count; i++) {
            if (bytes[i] == '\n') {
                generator
                        .execute(line.toString())
                        .ifPresent(text -> answers.append(text).append('\n'));
                line.setLength(0);
            } else if (line.length() < LONGEST_LINE) {
                line.append((char) Byte.toUnsignedInt(bytes[i]));
            }
        }
        return answers.toString().getBytes(US_ASCII);
    }

    @Override
    public void close() throws IOException {
        closed = true;
        for (Closeable endpoint : open) {
            endpoint.close();
        }
    }
}
