package org.ictal.firmware;

import static org.assertj.core.api.Assertions.assertThat;

import java.security.KeyPair;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Queue;
import java.util.function.Consumer;
import org.ictal.core.binary.ByteWriter;
import org.ictal.firmware.advice.Advice;
import org.ictal.firmware.link.Frame;
import org.ictal.firmware.link.FrameScanner;
import org.ictal.firmware.link.Request;
import org.ictal.firmware.link.SessionKeys;
import org.ictal.firmware.link.Wire;
import org.ictal.firmware.pairing.Crypto;
import org.ictal.firmware.pairing.SigningKey;
import org.ictal.firmware.slots.Fields;

/** The wearable's wire, with a host at its far end. Simulated time passes while that waits for an answer. */
final class ScriptedHost implements Wire {
    private final Simulation time;
    private final SigningKey key;
    private final Queue<Byte> outgoing = new ArrayDeque<>();
    private final Queue<Frame> answers = new ArrayDeque<>();
    private SessionKeys session;
    private int sequence;

    ScriptedHost(Simulation time, SigningKey key) {
        this.time = time;
        this.key = key;
    }

    void flash(byte[] image) {
        call(Request.BEGIN, out -> out.i32(image.length));
        send(image, 0, image.length);
        call(Request.INSTALL, out -> {});
    }

    void flash(Advice role, byte[] image) {
        call(Request.BEGIN, out -> out.i32(image.length));
        send(image, 0, image.length);
        call(Request.INSTALL_ADVISER, out -> Fields.putWord(out, role));
    }

    void send(byte[] image, int from, int to) {
        for (int at = from; at < to; at += Request.CHUNK_BYTES) {
            byte[] chunk = Arrays.copyOfRange(image, at, Math.min(to, at + Request.CHUNK_BYTES));
            call(Request.WRITE, out -> out.bytes(chunk));
        }
    }

    /** Logs in first if it has not yet. Fails unless the request is carried out. */
    void call(Request request, Consumer<ByteWriter> fields) {
        if (session == null) {
            logIn();
        }
        ByteWriter out = new ByteWriter();
        Fields.putWord(out, request);
        fields.accept(out);
        Frame reply = ask(session.seal(Frame.REQUEST, ++sequence, out.toBytes()));
        assertThat(session.open(reply).orElseThrow()).startsWith(Request.DONE);
    }

    private void logIn() {
        KeyPair own = Crypto.X25519.generate();
        byte[] both =
                ask(new Frame(Frame.HELLO, 0, Crypto.raw(own.getPublic()))).body();
        session = SessionKeys.agree(own, Arrays.copyOfRange(both, Crypto.KEY_BYTES, both.length), true)
                .orElseThrow();
        call(Request.LOGIN, out -> {
            out.text(key.host().toText());
            out.bytes(key.sign(session.transcript()));
        });
    }

    private Frame ask(Frame question) {
        for (byte value : question.toWire()) {
            outgoing.add(value);
        }
        time.runUntil(1, () -> !answers.isEmpty());
        return answers.remove();
    }

    @Override
    public int read(byte[] buffer) {
        int count = Math.min(buffer.length, outgoing.size());
        for (int i = 0; i < count; i++) {
            buffer[i] = outgoing.remove();
        }
        return count;
    }

    @Override
    public void write(byte[] bytes) {
        answers.addAll(new FrameScanner().scan(bytes, bytes.length));
    }

    @Override
    public void close() {}
}
