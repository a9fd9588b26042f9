package org.ictal.firmware.pairing;

import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.security.Key;
import java.security.KeyFactory;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.MessageDigest;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.spec.PKCS8EncodedKeySpec;
import java.security.spec.X509EncodedKeySpec;
import java.util.Arrays;
import java.util.HexFormat;
import org.ictal.core.IctalException;

/** The JDK's two 25519 curves with keys as their 32 raw bytes, which it takes only wrapped as in RFC 8410. */
public enum Crypto {
    ED25519("Ed25519", "70"),
    X25519("X25519", "6e");

    public static final int KEY_BYTES = 32;
    public static final int SIGNATURE_BYTES = 64;

    private final String algorithm;
    private final String publicPrefix;
    private final String privatePrefix;

    Crypto(String algorithm, String endOfIdentifier) {
        this.algorithm = algorithm;
        publicPrefix = "302a300506032b65" + endOfIdentifier + "032100";
        privatePrefix = "302e020100300506032b65" + endOfIdentifier + "04220420";
    }

    public KeyPair generate() {
        try {
            return KeyPairGenerator.getInstance(algorithm).generateKeyPair();
        } catch (GeneralSecurityException missing) {
            throw unavailable(missing);
        }
    }

    public PublicKey publicKey(byte[] raw) throws GeneralSecurityException {
        return KeyFactory.getInstance(algorithm).generatePublic(new X509EncodedKeySpec(wrap(publicPrefix, raw)));
    }

    PrivateKey privateKey(byte[] raw) throws GeneralSecurityException {
        return KeyFactory.getInstance(algorithm).generatePrivate(new PKCS8EncodedKeySpec(wrap(privatePrefix, raw)));
    }

    public static byte[] raw(Key key) {
        byte[] encoded = key.getEncoded();
        return Arrays.copyOfRange(encoded, encoded.length - KEY_BYTES, encoded.length);
    }

    /** Of the parts, one after another. */
    public static byte[] sha256(byte[]... parts) {
        try {
            MessageDigest digest = MessageDigest.getInstance("SHA-256");
            for (byte[] part : parts) {
                digest.update(part);
            }
            return digest.digest();
        } catch (GeneralSecurityException missing) {
            throw unavailable(missing);
        }
    }

    public static IctalException unavailable(GeneralSecurityException cause) {
        return new IctalException(
                "this Java lacks a cipher that Ictal needs (" + cause.getMessage() + "). Use a full Java 17.", cause);
    }

    private static byte[] wrap(String prefixHex, byte[] raw) {
        byte[] prefix = HexFormat.of().parseHex(prefixHex);
        return ByteBuffer.allocate(prefix.length + raw.length)
                .put(prefix)
                .put(raw)
                .array();
    }
}
