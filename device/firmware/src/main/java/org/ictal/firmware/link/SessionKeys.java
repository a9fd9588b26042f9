package org.ictal.firmware.link;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.NoSuchAlgorithmException;
import java.util.Optional;
import javax.crypto.Cipher;
import javax.crypto.KeyAgreement;
import javax.crypto.spec.IvParameterSpec;
import javax.crypto.spec.SecretKeySpec;
import org.ictal.firmware.pairing.Crypto;

/**
 * The secret of one session. Each end makes an X25519 key for that session alone, so nothing recorded from
 * another session opens in this one. With H and W the two public keys:
 *
 * <pre>
 * transcript = SHA-256("ictal link 1", H, W)     which the host signs to log in
 * key        = SHA-256(shared secret, transcript)
 * nonce      = i32 kind, i32 sequence number, 4 zero bytes     for ChaCha20-Poly1305
 * </pre>
 *
 * An end must seal only one message under each number, and send those same bytes when it tries again.
 */
public final class SessionKeys {
    private static final byte[] PURPOSE = "ictal link 1".getBytes(StandardCharsets.US_ASCII);
    private static final int NONCE_BYTES = 12;

    private final byte[] transcript;
    private final SecretKeySpec key;

    private SessionKeys(byte[] sharedSecret, byte[] transcript) {
        this.transcript = transcript;
        key = new SecretKeySpec(Crypto.sha256(sharedSecret, transcript), "ChaCha20");
    }

    /** Empty if the other end's key is no usable point. */
    public static Optional<SessionKeys> agree(KeyPair own, byte[] theirs, boolean asHost) {
        if (theirs.length != Crypto.KEY_BYTES) {
            return Optional.empty();
        }
        byte[] ours = Crypto.raw(own.getPublic());
        try {
            KeyAgreement agreement = KeyAgreement.getInstance("X25519");
            agreement.init(own.getPrivate());
            agreement.doPhase(Crypto.X25519.publicKey(theirs), true);
            byte[] transcript = asHost ? Crypto.sha256(PURPOSE, ours, theirs) : Crypto.sha256(PURPOSE, theirs, ours);
            return Optional.of(new SessionKeys(agreement.generateSecret(), transcript));
        } catch (NoSuchAlgorithmException missing) {
            throw Crypto.unavailable(missing);
        } catch (GeneralSecurityException ofSmallOrder) {
            return Optional.empty();
        }
    }

    public byte[] transcript() {
        return transcript.clone();
    }

    public Frame seal(int kind, int sequence, byte[] message) {
        try {
            return new Frame(
                    kind, sequence, cipher(Cipher.ENCRYPT_MODE, kind, sequence).doFinal(message));
        } catch (GeneralSecurityException missing) {
            throw Crypto.unavailable(missing);
        }
    }

    /** Empty unless the frame was sealed in this session, with this kind and number. */
    public Optional<byte[]> open(Frame frame) {
        try {
            return Optional.of(
                    cipher(Cipher.DECRYPT_MODE, frame.kind(), frame.sequence()).doFinal(frame.body()));
        } catch (GeneralSecurityException forged) {
            return Optional.empty();
        }
    }

    private Cipher cipher(int mode, int kind, int sequence) throws GeneralSecurityException {
        ByteBuffer nonce = ByteBuffer.allocate(NONCE_BYTES).order(ByteOrder.LITTLE_ENDIAN);
        Cipher cipher = Cipher.getInstance("ChaCha20-Poly1305");
        cipher.init(
                mode,
                key,
                new IvParameterSpec(nonce.putInt(kind).putInt(sequence).array()));
        return cipher;
    }
}
