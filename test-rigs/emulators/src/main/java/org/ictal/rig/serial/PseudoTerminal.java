package org.ictal.rig.serial;

import com.sun.jna.Native;
import com.sun.jna.NativeLong;
import com.sun.jna.Platform;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import org.ictal.core.IctalException;

/**
 * The device's end of a raw pseudo-terminal. Programs open the other end through a symbolic link,
 * which like a name under /dev/serial/by-id exists only while the device is plugged in. Reads and
 * writes never wait. Thread-safe.
 */
public final class PseudoTerminal implements Closeable {
    private static final Libc C = Libc.INSTANCE;
    private static final int FLAGS = Libc.O_RDWR | Libc.O_NOCTTY | Libc.O_NONBLOCK | Libc.O_CLOEXEC;
    /** More than a terminal's name or a struct termios needs. */
    private static final int SCRATCH_BYTES = 256;

    private static final int POLLFD_BYTES = 8;
    private static final int CLOSED = -1;

    private final Path link;
    private volatile int descriptor;

    private PseudoTerminal(Path link, int descriptor) {
        this.link = link;
        this.descriptor = descriptor;
    }

    /** Replaces a link that an earlier run left dangling, and nothing else. */
    public static PseudoTerminal open(Path link) throws IOException {
        if (!Platform.isLinux()) {
            throw new IctalException("the serial emulators need Linux pseudo-terminals. Run them on Linux.");
        }
        if (Files.exists(link)) {
            throw new IctalException(link + " already exists. Remove it, or choose another name for the port.");
        }
        if (Files.exists(link, LinkOption.NOFOLLOW_LINKS)) {
            Files.delete(link);
        }
        int descriptor = check(C.open("/dev/ptmx", FLAGS));
        try {
            Files.createSymbolicLink(link, Path.of(prepare(descriptor)));
        } catch (IOException problem) {
            C.close(descriptor);
            throw problem;
        }
        return new PseudoTerminal(link, descriptor);
    }

    private static String prepare(int descriptor) throws IOException {
        byte[] termios = new byte[SCRATCH_BYTES];
        check(C.tcgetattr(descriptor, termios));
        C.cfmakeraw(termios);
        check(C.tcsetattr(descriptor, Libc.TCSANOW, termios));
        check(C.unlockpt(descriptor));
        byte[] name = new byte[SCRATCH_BYTES];
        check(-C.ptsname_r(descriptor, name, new NativeLong(name.length)));
        String path = Native.toString(name);
        // Linux reports that nobody has the far end open only once somebody has closed it.
        C.close(check(C.open(path, FLAGS)));
        return path;
    }

    private static int check(int result) throws IOException {
        if (result < 0) {
            throw new IOException("cannot make a pseudo-terminal (error " + Native.getLastError()
                    + "). Check that /dev/pts is mounted.");
        }
        return result;
    }

    /** Whether a program has the port open. */
    public boolean isInUse() {
        return descriptor != CLOSED && (poll(0, 0) & Libc.POLLHUP) == 0;
    }

    /** Waits until there is something to read or, if {@code forRoom}, room to write. */
    public void await(boolean forRoom, int timeoutMillis) throws InterruptedException {
        int wanted = forRoom ? Libc.POLLIN | Libc.POLLOUT : Libc.POLLIN;
        if ((poll(wanted, timeoutMillis) & Libc.POLLHUP) != 0) {
            Thread.sleep(timeoutMillis); // With nobody there, poll returns at once.
        }
    }

    private int poll(int events, int timeoutMillis) {
        ByteBuffer request = ByteBuffer.allocate(POLLFD_BYTES).order(ByteOrder.nativeOrder());
        request.putInt(descriptor).putShort((short) events);
        byte[] bytes = new byte[POLLFD_BYTES];
        request.get(0, bytes);
        C.poll(bytes, new NativeLong(1), timeoutMillis);
        return request.put(0, bytes).getShort();
    }

    /** Returns the number of bytes read, which may be zero. */
    public synchronized int read(byte[] buffer) {
        return Math.max(
                0, C.read(descriptor, buffer, new NativeLong(buffer.length)).intValue());
    }

    /** Returns how many of the first {@code length} bytes there was room for. */
    public synchronized int write(byte[] buffer, int length) {
        return Math.max(0, C.write(descriptor, buffer, new NativeLong(length)).intValue());
    }

    /** Unplugs the device: the name goes, unread bytes are lost, and the program's reads fail. */
    @Override
    public synchronized void close() throws IOException {
        if (descriptor != CLOSED) {
            int closing = descriptor;
            descriptor = CLOSED;
            try {
                Files.deleteIfExists(link);
            } finally {
                C.close(closing);
            }
        }
    }
}
