package org.ictal.host.link;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.ictal.core.IctalException;
import org.ictal.core.alarm.State;
import org.ictal.core.binary.ByteReader;
import org.ictal.core.binary.ByteWriter;
import org.ictal.firmware.link.Frame;
import org.ictal.firmware.link.LiveBatch;
import org.ictal.firmware.link.Records;
import org.ictal.firmware.link.Request;
import org.ictal.firmware.link.Vitals;
import org.ictal.firmware.link.Wire;
import org.ictal.firmware.slots.Fields;
import org.ictal.firmware.slots.Inventory;

/** Jazzer's target: whatever arrives at either end is answered, dropped or refused, and the link lives on. */
public final class LinkFuzzer {
    /** The first byte of an input chooses the layer that the rest is given to. */
    static final byte NOISE = 0;

    static final byte FRAME = 1;
    static final byte REQUEST = 2;
    static final byte REPLY = 3;

    private static final int LAYERS = 4;
    private static final int KIND_OFFSET = 2;
    private static final int FRAME_HEADER_BYTES = 3;
    private static final List<Consumer<ByteReader>> REPLY_PARSERS =
            List.of(Vitals::read, Inventory::read, Records.Item::read, Fields::getFormat, in -> LiveBatch.read(in, 2));

    private static Tether tether;
    private static Exchange session;

    private LinkFuzzer() {}

    public static void fuzzerInitialize() throws IOException {
        tether = Tether.paired(Path.of("card")).wear(1, State.OK);
        logIn();
    }

    public static void fuzzerTestOneInput(byte[] input) throws IOException {
        if (input.length <= FRAME_HEADER_BYTES) {
            return;
        }
        byte[] rest = Arrays.copyOfRange(input, 1, input.length);
        tether.lay(Tether.Cable.SOUND);
        switch (Math.floorMod(input[0], LAYERS)) {
            case NOISE -> intrude(rest);
            case FRAME -> {
                // With the checksum put right, mutations reach the responder.
                byte[] body = Arrays.copyOfRange(rest, FRAME_HEADER_BYTES, rest.length);
                intrude(new Frame(rest[0], rest[1], rest[2], body).toWire());
            }
            case REQUEST -> ask(rest);
            default -> REPLY_PARSERS.forEach(parser -> parse(parser, rest));
        }
    }

    private static void intrude(byte[] bytes) throws IOException {
        Wire wire = tether.hostEnd();
        wire.write(bytes);
        byte[] ignored = new byte[Request.CHUNK_BYTES];
        while (wire.read(ignored) > 0) {
            // The answers are in the traffic.
        }
        // A hello rightly ends the session. Anything else must leave it working.
        if (tether.traffic.stream().skip(1).anyMatch(frame -> frame[KIND_OFFSET] == Frame.CHALLENGE)) {
            logIn();
        }
        ask(new byte[0]);
    }

    /** The server survives a defect by ending the session, which makes this throw. */
    private static void ask(byte[] request) throws IOException {
        ByteReader reply = new ByteReader(session.call(request, Exchange.PATIENCE_SECONDS), "the reply");
        if (reply.u8() != Request.DONE && reply.text().isBlank()) {
            throw new AssertionError("refused with no reason");
        }
    }

    private static void parse(Consumer<ByteReader> parser, byte[] reply) {
        try {
            parser.accept(new ByteReader(reply, "the reply"));
        } catch (IctalException refusal) {
            if (refusal.getMessage().isBlank()) {
                throw new AssertionError("refused with no reason", refusal);
            }
        }
    }

    private static void logIn() throws IOException {
        session = new Exchange(tether.hostEnd(), tether);
        ByteWriter out = new ByteWriter();
        Fields.putWord(out, Request.LOGIN);
        out.text(Tether.OWNER.host().toText());
        out.bytes(Tether.OWNER.sign(session.transcript()));
        if (session.call(out.toBytes(), Exchange.PATIENCE_SECONDS)[0] != Request.DONE) {
            throw new AssertionError("the owner is locked out");
        }
    }
}
