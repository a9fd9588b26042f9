package org.ictal.core.classifier;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.HexFormat;
import java.util.Random;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.ictal.core.Arena;
import org.ictal.core.IctalException;
import org.ictal.core.binary.ByteReader;
import org.ictal.core.binary.ByteWriter;
import org.junit.jupiter.api.Test;

class Int8CnnTest {
    /** Written from docs/methods/cnn.md, and kept as the sample of the stored form. Every scale is 2 / 2^1. */
    private static final byte[] STORED = HexFormat.of()
            .parseHex(String.join(
                            "",
                            "0300 636e6e  0200 0100 0400  04",
                            // One padded, rectified filter: a(t - 1) - a(t + 1) + 2 b(t) + 1.
                            "00 0100 0100 0300 0100 01  01 0600 0100 0100 0002 ff00  01000000 02000000 01",
                            // The larger of each two, then their mean with a gain of 3.
                            "01 0100 0100 0200 0200 00",
                            "02 0100 0100 0200 0100 00  03",
                            // Logits of 0 and 4 x.
                            "00 0100 0100 0100 0100 00  00 0100 0200 00 04  00000000 02000000 01  00000000 02000000 01")
                    .replace(" ", ""));

    private static final byte[] INPUTS = {10, 20, 5, 40, 1, 2, 3, 4};

    @Test
    void theStoredSampleGivesWhatItsArithmeticSays() {
        Classifier network = read(STORED);
        float[] probabilities = new float[2];
        network.prepare(Arena.forDevice()).classify(INPUTS, probabilities);

        // The filter gives 0, 10, 0, 14; the maxima are 10 and 14; 3 x 12 x 4 is 144 steps of 1/256.
        assertThat((double) probabilities[1]).isCloseTo(1 / (1 + Math.exp(-144 / 256.0)), within(1e-6));
        ByteWriter out = new ByteWriter();
        Classifiers.write(network, out);
        assertThat(out.toBytes()).isEqualTo(STORED);
    }

    @Test
    void classifyingAllocatesNothing() {
        Classifier.Inference inference = read(STORED).prepare(Arena.forDevice());
        float[] probabilities = new float[2];
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();

        LongStream allocated = LongStream.range(0, 5).map(run -> {
            long before = threads.getCurrentThreadAllocatedBytes();
            inference.classify(INPUTS, probabilities);
            return threads.getCurrentThreadAllocatedBytes() - before;
        });

        assertThat(allocated.min()).hasValue(0);
    }

    @Property(seed = "6", tries = 2000)
    void damagedBytesAreRefusedOrGiveProbabilities(@ForAll long seed) {
        Random random = new Random(seed);
        byte[] damaged = STORED.clone();
        for (int left = 1 + random.nextInt(3); left > 0; left--) {
            damaged[random.nextInt(damaged.length)] = (byte) random.nextInt(random.nextBoolean() ? 4 : 256);
        }
        try {
            Classifier network = read(damaged);
            float[] probabilities = new float[network.classes()];
            network.prepare(Arena.forDevice()).classify(new byte[network.inputs()], probabilities);
            assertThat(probabilities[0]).isBetween(0f, 1f);
        } catch (IctalException refused) {
            assertThat(refused).hasMessageEndingWith(".");
        }
    }

    private static Classifier read(byte[] bytes) {
        return Classifiers.read(new ByteReader(bytes, "the classifier"));
    }
}
