package org.ictal.host.training;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.zip.CRC32;
import org.ictal.core.IctalException;
import org.ictal.core.engine.SelfTest;
import org.ictal.core.model.Model;
import org.ictal.core.model.ModelFile;

/** Jazzer's target: a model is run or refused with a reason, and nothing else happens. */
public final class ModelFuzzer {
    private static final int SHORTEST = 18;
    private static final int LENGTH_OFFSET = 10;

    private ModelFuzzer() {}

    public static void fuzzerTestOneInput(byte[] input) {
        byte[] bytes = input.clone();
        if (bytes.length >= SHORTEST) {
            // With the length and checksum put right, mutations reach the sections.
            ByteBuffer buffer =
                    ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).putInt(LENGTH_OFFSET, bytes.length);
            CRC32 crc = new CRC32();
            crc.update(bytes, 0, bytes.length - Integer.BYTES);
            buffer.putInt(bytes.length - Integer.BYTES, (int) crc.getValue());
        }
        try {
            Model model = ModelFile.decode(bytes);
            SelfTest.verify(model);
            Attachments.seen(model);
            Attachments.prototypes(model);
            Attachments.recipe(model);
        } catch (IctalException refusal) {
            if (refusal.getMessage().isBlank()) {
                throw new AssertionError("refused with no reason", refusal);
            }
        }
    }
}
