package org.ictal.firmware.system;

import com.sun.jna.Function;
import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import com.sun.jna.NativeLong;
import com.sun.jna.Platform;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;

/** sd_notify. The JDK's Unix sockets cannot send datagrams, so this calls the C library. */
public final class SystemdSocket implements Watchdog {
    private static final short AF_UNIX = 1;
    private static final int SOCK_DGRAM = 2;
    private static final int SOCK_CLOEXEC = 0x80000;
    private static final int MSG_DONTWAIT = 0x40;

    private final Function sendTo;
    private final int socket;
    private final byte[] address;

    /** {@code name} is the value of NOTIFY_SOCKET: a path, or an abstract name after an '@'. */
    public SystemdSocket(String name) throws IOException {
        byte[] path = name.getBytes(StandardCharsets.UTF_8);
        if (name.startsWith("@")) {
            path[0] = 0;
        }
        address = ByteBuffer.allocate(Short.BYTES + path.length)
                .order(ByteOrder.nativeOrder())
                .putShort(AF_UNIX)
                .put(path)
                .array();
        NativeLibrary libc = NativeLibrary.getInstance(Platform.C_LIBRARY_NAME);
        sendTo = libc.getFunction("sendto");
        socket = libc.getFunction("socket").invokeInt(new Object[] {(int) AF_UNIX, SOCK_DGRAM | SOCK_CLOEXEC, 0});
        if (socket < 0) {
            throw new IOException("cannot make a socket for systemd (error " + Native.getLastError() + ")");
        }
    }

    @Override
    public void send(String message) {
        byte[] bytes = message.getBytes(StandardCharsets.UTF_8);
        // A failure needs no handling: systemd takes silence as one.
        sendTo.invokeInt(
                new Object[] {socket, bytes, new NativeLong(bytes.length), MSG_DONTWAIT, address, address.length});
    }
}
