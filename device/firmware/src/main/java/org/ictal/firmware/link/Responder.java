package org.ictal.firmware.link;

import java.nio.ByteBuffer;
import java.security.KeyPair;
import java.util.Arrays;
import java.util.Optional;
import org.ictal.firmware.pairing.Crypto;
import org.ictal.firmware.system.Clock;
import org.jspecify.annotations.Nullable;

/**
 * The wearable's side of the protocol: a frame in, at most one frame out. There is one session at a time.
 * Requests are carried out once each and in order; a repeat of the latest gets the same reply again.
 */
public final class Responder {
    private static final double IDLE_SECONDS = 60;

    private final Services wearable;
    private final Clock clock;
    private @Nullable Session session;

    private static final class Session {
        final SessionKeys keys;
        final Commands commands;
        Frame lastAsked;
        Frame lastAnswer;
        double heardAtSeconds;

        Session(SessionKeys keys, Commands commands, Frame hello, Frame challenge, double nowSeconds) {
            this.keys = keys;
            this.commands = commands;
            lastAsked = hello;
            lastAnswer = challenge;
            heardAtSeconds = nowSeconds;
        }

        boolean isRepeat(Frame frame) {
            return frame.kind() == lastAsked.kind()
                    && frame.sequence() == lastAsked.sequence()
                    && Arrays.equals(frame.body(), lastAsked.body());
        }
    }

    public Responder(Services wearable, Clock clock) {
        this.wearable = wearable;
        this.clock = clock;
    }

    public Optional<Frame> answer(Frame frame) {
        expire();
        // A port that echoes sends the wearable its own frames, and answering those would never end.
        if (frame.kind() != Frame.HELLO && frame.kind() != Frame.REQUEST) {
            return Optional.empty();
        }
        Optional<Frame> answer = Optional.empty();
        if (frame.version() == Frame.VERSION) {
            if (session != null && session.isRepeat(frame)) {
                return Optional.of(session.lastAnswer);
            }
            answer = frame.kind() == Frame.HELLO ? greet(frame) : serve(frame);
        }
        return answer.or(() -> Optional.of(new Frame(Frame.STRANGER, frame.sequence(), new byte[0])));
    }

    /** Ends a session whose host has gone quiet, and frees what it held. */
    void expire() {
        if (session != null && clock.seconds() - session.heardAtSeconds > IDLE_SECONDS) {
            end();
        }
    }

    void end() {
        if (session != null) {
            session.commands.close();
        }
        session = null;
    }

    private Optional<Frame> greet(Frame hello) {
        if (hello.sequence() != 0 || hello.body().length != Crypto.KEY_BYTES) {
            return Optional.empty();
        }
        KeyPair own = Crypto.X25519.generate();
        return SessionKeys.agree(own, hello.body(), false).map(keys -> {
            ByteBuffer both =
                    ByteBuffer.allocate(2 * Crypto.KEY_BYTES).put(hello.body()).put(Crypto.raw(own.getPublic()));
            Frame challenge = new Frame(Frame.CHALLENGE, 0, both.array());
            end();
            session = new Session(keys, new Commands(wearable, keys.transcript()), hello, challenge, clock.seconds());
            return challenge;
        });
    }

    private Optional<Frame> serve(Frame request) {
        Session now = session;
        if (now == null || request.sequence() != now.lastAsked.sequence() + 1 || request.sequence() <= 0) {
            return Optional.empty();
        }
        return now.keys.open(request).map(message -> {
            now.lastAnswer = now.keys.seal(Frame.REPLY, request.sequence(), now.commands.answer(message));
            now.lastAsked = request;
            now.heardAtSeconds = clock.seconds();
            return now.lastAnswer;
        });
    }
}
