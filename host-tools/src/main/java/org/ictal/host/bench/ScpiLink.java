package org.ictal.host.bench;

import static java.nio.charset.StandardCharsets.US_ASCII;

import com.fazecast.jSerialComm.SerialPort;
import com.fazecast.jSerialComm.SerialPortInvalidPortException;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ictal.core.IctalException;

/** Lines to and from a SCPI instrument, over TCP or a serial port. */
public final class ScpiLink implements Closeable {
    private static final Pattern HOST_AND_PORT = Pattern.compile("([^/]+):(\\d{1,5})");
    private static final int HIGHEST_PORT = 65_535;
    private static final int TIMEOUT_MILLIS = 15_000;
    private static final int LONGEST_ANSWER = 1024;
    private static final int LONGEST_QUOTE = 40;

    private final String address;
    private final InputStream in;
    private final OutputStream out;
    private final Closeable connection;

    private ScpiLink(String address, InputStream in, OutputStream out, Closeable connection) {
        this.address = address;
        this.in = in;
        this.out = out;
        this.connection = connection;
    }

    /** {@code address} is HOST:PORT, or else the name of a serial port. */
    public static ScpiLink open(String address, int baud) {
        Matcher tcp = HOST_AND_PORT.matcher(address);
        return tcp.matches() && Integer.parseInt(tcp.group(2)) <= HIGHEST_PORT
                ? openSocket(address, new InetSocketAddress(tcp.group(1), Integer.parseInt(tcp.group(2))))
                : openSerial(address, baud);
    }

    private static ScpiLink openSocket(String address, InetSocketAddress where) {
        Socket socket = new Socket();
        try {
            socket.connect(where, TIMEOUT_MILLIS); // A socket that fails to connect closes itself.
            socket.setSoTimeout(TIMEOUT_MILLIS);
            socket.setTcpNoDelay(true);
            return new ScpiLink(address, socket.getInputStream(), socket.getOutputStream(), socket);
        } catch (IOException problem) {
            throw new IctalException(
                    "cannot reach an instrument at " + address + " (" + problem.getMessage()
                            + "). Check that it is on, and the port: raw SCPI is usually 5025.",
                    problem);
        }
    }

    private static ScpiLink openSerial(String address, int baud) {
        String failure = "cannot open " + address + " as a serial port. Check its name and permissions and that no"
                + " other program has it, or give HOST:PORT.";
        try {
            SerialPort port = SerialPort.getCommPort(address);
            port.setBaudRate(baud);
            port.setComPortTimeouts(
                    SerialPort.TIMEOUT_READ_SEMI_BLOCKING | SerialPort.TIMEOUT_WRITE_BLOCKING, TIMEOUT_MILLIS, 0);
            if (!port.openPort()) {
                throw new IctalException(failure);
            }
            port.flushIOBuffers();
            return new ScpiLink(address, port.getInputStream(), port.getOutputStream(), port::closePort);
        } catch (SerialPortInvalidPortException missing) {
            throw new IctalException(failure, missing);
        }
    }

    /** Has a thread run when the JVM ends, while this link still works. */
    void onExit(Thread hook) {
        if (connection instanceof Socket) {
            Runtime.getRuntime().addShutdownHook(hook);
        } else {
            SerialPort.addShutdownHook(hook);
        }
    }

    /** Sends commands one by one, and throws if the instrument objects to one. */
    synchronized void command(String... commands) throws IOException {
        for (String command : commands) {
            String error = ask(command + "\nSYST:ERR?");
            if (!error.matches("[+-]?0(,.*)?")) {
                String quoted = command.substring(0, Math.min(command.length(), LONGEST_QUOTE));
                throw new IOException("the instrument at " + address + " refused '" + quoted + "': " + error
                        + ". If it does not know this command, use --operator.");
            }
        }
    }

    synchronized String ask(String query) throws IOException {
        try {
            out.write((query + "\n").getBytes(US_ASCII));
            out.flush();
            return readLine();
        } catch (IOException problem) {
            String cause = problem instanceof InterruptedIOException ? "did not answer" : "has gone";
            throw new IOException(
                    "the instrument at " + address + " " + cause + ". Check its cable and remote settings.", problem);
        }
    }

    private String readLine() throws IOException {
        StringBuilder line = new StringBuilder();
        for (int next = in.read(); next != '\n'; next = in.read()) {
            if (next < 0 || line.length() > LONGEST_ANSWER) {
                throw new IOException("no end of line");
            }
            line.append(Character.isISOControl(next) ? ' ' : (char) next);
        }
        return line.toString().strip();
    }

    @Override
    public void close() throws IOException {
        connection.close();
    }
}
