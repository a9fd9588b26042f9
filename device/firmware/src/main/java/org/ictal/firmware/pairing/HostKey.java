package org.ictal.firmware.pairing;

import java.security.GeneralSecurityException;
import java.security.NoSuchAlgorithmException;
import java.security.Signature;
import java.util.Arrays;
import java.util.HexFormat;
import org.ictal.core.IctalException;
import org.jspecify.annotations.Nullable;

/** A host's public key. The name is a label for people: two keys are equal if their bytes are. */
public final class HostKey {
    private static final String KIND = "ictal-host";
    private static final int FINGERPRINT_BYTES = 8;
    private static final int LONGEST_NAME = 60;

    private final byte[] raw;
    private final String name;

    public HostKey(byte[] raw, String name) {
        this.raw = raw.clone();
        String plain =
                name.replaceAll("[^\\p{L}\\p{N}\\p{P}\\p{S}\\p{M}]+", " ").strip();
        int length = Math.min(LONGEST_NAME, plain.codePointCount(0, plain.length()));
        this.name = plain.substring(0, plain.offsetByCodePoints(0, length)).strip();
    }

    /** Reads what {@link #toText} wrote. */
    public static HostKey parse(String text) {
        KeyLine line = KeyLine.parse(text);
        if (!line.kind().equals(KIND)) {
            throw new IctalException("this is not a public key. Give host.pub; host.key never leaves its computer.");
        }
        return new HostKey(line.key(Crypto.KEY_BYTES), line.name());
    }

    public String toText() {
        return KeyLine.format(KIND, raw, name);
    }

    public byte[] raw() {
        return raw.clone();
    }

    public String name() {
        return name;
    }

    /** Sixteen hexadecimal digits, for people and file names. Trust always compares the whole key. */
    public String fingerprint() {
        return HexFormat.of().formatHex(Crypto.sha256(raw), 0, FINGERPRINT_BYTES);
    }

    public boolean hasSigned(byte[] message, byte[] signature) {
        try {
            Signature check = Signature.getInstance("Ed25519");
            check.initVerify(Crypto.ED25519.publicKey(raw));
            check.update(message);
            return check.verify(signature);
        } catch (NoSuchAlgorithmException missing) {
            throw Crypto.unavailable(missing);
        } catch (GeneralSecurityException notOnTheCurve) {
            return false;
        }
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof HostKey key && Arrays.equals(raw, key.raw);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(raw);
    }

    @Override
    public String toString() {
        return name.isEmpty() ? fingerprint() : fingerprint() + " (" + name + ")";
    }
}
