package org.ictal.firmware.pairing;

import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.Signature;
import java.util.Arrays;
import org.ictal.core.IctalException;

/** A host's secret key, with which it logs in and signs models. A wearable never holds one. */
public final class SigningKey {
    private static final String KIND = "ictal-secret";

    private final byte[] seed;
    private final HostKey host;

    private SigningKey(byte[] seed, HostKey host) {
        this.seed = seed;
        this.host = host;
    }

    public static SigningKey generate(String name) {
        KeyPair pair = Crypto.ED25519.generate();
        return new SigningKey(Crypto.raw(pair.getPrivate()), new HostKey(Crypto.raw(pair.getPublic()), name));
    }

    /** Reads what {@link #toText} wrote. */
    public static SigningKey parse(String text) {
        KeyLine line = KeyLine.parse(text);
        if (!line.kind().equals(KIND)) {
            throw new IctalException("this is not a secret key.");
        }
        byte[] both = line.key(2 * Crypto.KEY_BYTES);
        HostKey host = new HostKey(Arrays.copyOfRange(both, Crypto.KEY_BYTES, both.length), line.name());
        SigningKey key = new SigningKey(Arrays.copyOf(both, Crypto.KEY_BYTES), host);
        if (!host.hasSigned(host.raw(), key.sign(host.raw()))) {
            throw new IctalException("the key is damaged: its secret and public halves do not match.");
        }
        return key;
    }

    public String toText() {
        byte[] both = ByteBuffer.allocate(2 * Crypto.KEY_BYTES)
                .put(seed)
                .put(host.raw())
                .array();
        return KeyLine.format(KIND, both, host.name());
    }

    public HostKey host() {
        return host;
    }

    public byte[] sign(byte[] message) {
        try {
            Signature signature = Signature.getInstance("Ed25519");
            signature.initSign(Crypto.ED25519.privateKey(seed));
            signature.update(message);
            return signature.sign();
        } catch (GeneralSecurityException missing) {
            throw Crypto.unavailable(missing);
        }
    }
}
