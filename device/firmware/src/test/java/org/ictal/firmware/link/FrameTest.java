package org.ictal.firmware.link;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.KeyPair;
import java.security.spec.NamedParameterSpec;
import java.security.spec.XECPrivateKeySpec;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.ictal.core.binary.ByteReader;
import org.ictal.firmware.pairing.Crypto;
import org.ictal.firmware.pairing.HostKey;
import org.junit.jupiter.api.Test;

class FrameTest {
    /** Bob's, in section 6.1 of RFC 7748. */
    private static final String WEARABLE_SECRET = "5dab087e624a8a4b79e17f8b83800ee66f3bb1292618b6fd1c2f8b27ff88e0eb";

    @Property(seed = "1")
    void aFrameIsFoundAfterAnyNoiseHoweverItIsSplit(
            @ForAll @Size(max = 100) byte[] noise,
            @ForAll @Size(max = 600) byte[] body,
            @ForAll int sequence,
            @ForAll @IntRange(min = 1, max = 40) int pieceBytes) {
        FrameScanner scanner = new FrameScanner();
        List<Frame> found = new ArrayList<>(scanner.scan(noise, noise.length));
        byte[] wire = new Frame(Frame.REQUEST, sequence, body).toWire();
        for (int at = 0; at < wire.length; at += pieceBytes) {
            byte[] piece = Arrays.copyOfRange(wire, at, Math.min(wire.length, at + pieceBytes));
            found.addAll(scanner.scan(piece, piece.length));
        }

        assertThat(found).singleElement().satisfies(frame -> {
            assertThat(frame.sequence()).isEqualTo(sequence);
            assertThat(frame.body()).isEqualTo(body);
        });
    }

    @Test
    void anyFlippedBitOrExcessLengthCostsThatFrameAndNoOther() {
        byte[] sound = new Frame(Frame.REPLY, 7, new byte[] {Frame.END, 1, Frame.ESCAPE, Frame.ESCAPED_END}).toWire();
        List<byte[]> damaged = new ArrayList<>();
        damaged.add(new Frame(Frame.REPLY, 7, new byte[Frame.MOST_BYTES]).toWire());
        for (int bit = 0; bit < sound.length * Byte.SIZE; bit++) {
            byte[] copy = sound.clone();
            copy[bit / Byte.SIZE] ^= (byte) (1 << (bit % Byte.SIZE));
            damaged.add(copy);
        }
        FrameScanner scanner = new FrameScanner();
        for (byte[] wire : damaged) {
            assertThat(scanner.scan(wire, wire.length)).isEmpty();
            assertThat(scanner.scan(sound, sound.length)).hasSize(1);
        }
    }

    /** src/test/python/flash_samples.py wrote the sample from the documented protocol. */
    @Test
    void opensALoginOfTheFirstVersionAndSealsTheSameReply() throws IOException, GeneralSecurityException {
        byte[] wire = Files.readAllBytes(Path.of("src/test/resources/flash-v1/login.frames"));
        List<Frame> frames = new FrameScanner().scan(wire, wire.length);
        assertThat(frames)
                .extracting(Frame::kind)
                .containsExactly(Frame.HELLO, Frame.CHALLENGE, Frame.REQUEST, Frame.REPLY);
        KeyPair own = new KeyPair(
                Crypto.X25519.publicKey(
                        Arrays.copyOfRange(frames.get(1).body(), Crypto.KEY_BYTES, 2 * Crypto.KEY_BYTES)),
                KeyFactory.getInstance("X25519")
                        .generatePrivate(new XECPrivateKeySpec(
                                NamedParameterSpec.X25519, HexFormat.of().parseHex(WEARABLE_SECRET))));

        SessionKeys keys = SessionKeys.agree(own, frames.get(0).body(), false).orElseThrow();

        ByteReader login = new ByteReader(keys.open(frames.get(2)).orElseThrow(), "the login");
        assertThat(login.text()).isEqualTo("login");
        HostKey host = HostKey.parse(login.text());
        assertThat(host.hasSigned(keys.transcript(), login.bytes(Crypto.SIGNATURE_BYTES)))
                .isTrue();
        assertThat(wire).endsWith(keys.seal(Frame.REPLY, 1, new byte[2]).toWire());
    }
}
