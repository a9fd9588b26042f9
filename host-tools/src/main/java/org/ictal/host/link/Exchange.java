package org.ictal.host.link;

import java.io.IOException;
import java.security.KeyPair;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import org.ictal.firmware.link.Frame;
import org.ictal.firmware.link.FrameScanner;
import org.ictal.firmware.link.Request;
import org.ictal.firmware.link.SessionKeys;
import org.ictal.firmware.link.Wire;
import org.ictal.firmware.pairing.Crypto;
import org.ictal.firmware.system.Clock;

/** The host's side of one session: it agrees a key, then sends each request until its reply comes. */
final class Exchange {
    static final double PATIENCE_SECONDS = 20;

    /** A full request takes 0.7 s at the slowest baud rate. */
    private static final double RESEND_SECONDS = 1.5;

    private final Wire wire;
    private final Clock clock;
    private final FrameScanner scanner = new FrameScanner();
    private final byte[] incoming = new byte[Request.CHUNK_BYTES];
    private final SessionKeys keys;
    private int sequence;

    Exchange(Wire wire, Clock clock) throws IOException {
        this.wire = wire;
        this.clock = clock;
        KeyPair own = Crypto.X25519.generate();
        Frame hello = new Frame(Frame.HELLO, 0, Crypto.raw(own.getPublic()));
        keys = ask(hello, PATIENCE_SECONDS, frame -> agree(own, hello, frame));
    }

    byte[] transcript() {
        return keys.transcript();
    }

    byte[] call(byte[] request, double patienceSeconds) throws IOException {
        Frame sealed = keys.seal(Frame.REQUEST, ++sequence, request);
        return ask(sealed, patienceSeconds, frame -> frame.kind() == Frame.REPLY ? keys.open(frame) : Optional.empty());
    }

    /** A challenge that was left on the wire by an earlier host repeats that host's key, and is passed over. */
    private static Optional<SessionKeys> agree(KeyPair own, Frame hello, Frame frame) {
        byte[] body = frame.body();
        boolean ours =
                frame.kind() == Frame.CHALLENGE && Arrays.equals(Arrays.copyOf(body, Crypto.KEY_BYTES), hello.body());
        return ours
                ? SessionKeys.agree(own, Arrays.copyOfRange(body, Crypto.KEY_BYTES, body.length), true)
                : Optional.empty();
    }

    private <T> T ask(Frame question, double patienceSeconds, Function<Frame, Optional<T>> accept) throws IOException {
        double deadline = clock.seconds() + patienceSeconds;
        double sendAt = Double.NEGATIVE_INFINITY;
        while (clock.seconds() < deadline) {
            if (clock.seconds() >= sendAt) {
                wire.write(question.toWire());
                sendAt = clock.seconds() + RESEND_SECONDS;
            }
            for (Frame frame : scanner.scan(incoming, wire.read(incoming))) {
                if (frame.sequence() == question.sequence()) {
                    requireSession(frame);
                    Optional<T> answer = accept.apply(frame);
                    if (answer.isPresent()) {
                        return answer.get();
                    }
                }
            }
        }
        throw new IOException(
                question.kind() == Frame.HELLO
                        ? "no wearable answers. Check the cable and the port, and that its firmware runs with link.port set."
                        : "the wearable stopped answering. Check the cable, and run the command again.");
    }

    private static void requireSession(Frame frame) throws IOException {
        if (frame.version() != Frame.VERSION) {
            throw new IOException("the wearable speaks version " + frame.version() + " of the link, and this host "
                    + Frame.VERSION + ". Install the same release of Ictal on both.");
        }
        if (frame.kind() == Frame.STRANGER) {
            throw new IOException(
                    "the wearable ended the session, as it does when it restarts. Run the command again.");
        }
    }
}
