package org.ictal.firmware.slots;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import org.ictal.core.IctalException;
import org.ictal.core.binary.ByteReader;
import org.ictal.core.binary.ByteWriter;
import org.ictal.core.model.Model;
import org.ictal.core.model.ModelFile;
import org.ictal.firmware.pairing.Crypto;
import org.ictal.firmware.pairing.HostKey;
import org.ictal.firmware.pairing.Hosts;
import org.ictal.firmware.pairing.SigningKey;

/**
 * A model with a host's signature: what is sent, and what a slot holds. Inside an {@link Envelope}:
 *
 * <pre>
 * text      the model's name
 * text      the model's id
 * 32 bytes  the signer's public key
 * i32       the length of the model file, and then its bytes
 * 64 bytes  Ed25519 of SHA-256("ictal image 1", name, id, model file), the texts with their counts
 * </pre>
 */
public final class Image {
    private static final int MOST_HEADER_BYTES = 1024;
    public static final int MAX_BYTES = ModelFile.MAX_BYTES + MOST_HEADER_BYTES;

    private static final Envelope ENVELOPE = new Envelope("ICTALIMG", "the signed model");
    private static final byte[] PURPOSE = "ictal image 1".getBytes(StandardCharsets.US_ASCII);

    private final String name;
    private final String id;
    private final HostKey signer;
    private final byte[] modelFile;

    private Image(String name, String id, HostKey signer, byte[] modelFile) {
        this.name = name;
        this.id = id;
        this.signer = signer;
        this.modelFile = modelFile;
    }

    public static byte[] sign(Model model, SigningKey key) {
        Image image = new Image(model.name(), model.id(), key.host(), ModelFile.encode(model));
        return ENVELOPE.wrap(out -> {
            out.text(image.name);
            out.text(image.id);
            out.bytes(image.signer.raw());
            out.i32(image.modelFile.length);
            out.bytes(image.modelFile);
            out.bytes(key.sign(image.digest()));
        });
    }

    /** A candidate's signer must be paired now. A model that has been accepted outlasts its signer's removal. */
    static Image trusted(byte[] bytes, Role role, Hosts hosts) throws IOException {
        Image image = verify(bytes);
        boolean trusted =
                role.isCandidate() ? hosts.paired().contains(image.signer) : hosts.wasEverPaired(image.signer);
        if (!trusted) {
            throw new IctalException("the model is foreign: it is signed by " + image.signer
                    + ", a host that is not paired with this wearable. Run 'ictal pair' on that host first.");
        }
        return image;
    }

    /** Checks that the bytes are as their signer left them. */
    private static Image verify(byte[] bytes) {
        ByteReader in = ENVELOPE.open(bytes)
                .orElseThrow(
                        () -> new IctalException("the model is damaged: its checksum does not match. Flash it again."));
        Image image = new Image(in.text(), in.text(), new HostKey(in.bytes(Crypto.KEY_BYTES), ""), in.bytes(in.i32()));
        byte[] signature = in.bytes(Crypto.SIGNATURE_BYTES);
        if (in.remaining() != Envelope.CHECKSUM_BYTES || !image.signer.hasSigned(image.digest(), signature)) {
            throw new IctalException("the model does not match its signature: it was changed after it was signed."
                    + " Flash it again from a paired host.");
        }
        return image;
    }

    String name() {
        return name;
    }

    String id() {
        return id;
    }

    HostKey signer() {
        return signer;
    }

    byte[] modelFile() {
        return modelFile;
    }

    private byte[] digest() {
        ByteWriter labels = new ByteWriter();
        labels.text(name);
        labels.text(id);
        return Crypto.sha256(PURPOSE, labels.toBytes(), modelFile);
    }
}
