package org.ictal.core.classifier;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.HexFormat;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.ictal.core.Allocations;
import org.ictal.core.Arena;
import org.ictal.core.IctalException;
import org.ictal.core.binary.ByteReader;
import org.ictal.core.binary.ByteWriter;
import org.junit.jupiter.api.Test;

class SupportVectorMachineTest {
    /** Laid out from the documented format. Its kernel halves with every four units of squared distance. */
    private static final byte[] STORED = HexFormat.of()
            .parseHex("0300" + "73766d" // svm
                    + "0800" + "676175737369616e" + "00000400" + "00" // gaussian, 2^18 >> 0
                    + "0200" + "00020002" // two inputs, with steps of two levels
                    + "02" + "0200" + "0000" + "0101" // two classes; vectors (0, 0) and (1, 1)
                    + "0000003f" + "01000000" + "0200" // slope 0.5, bias 1, two terms
                    + "0000" + "f8ffffff" + "0100" + "08000000"); // weights -8 and 8

    @Test
    void theStoredFormGivesTheWorkedAnswerAndIsWrittenBackUnchanged() {
        Classifier machine = read(STORED);
        float[] probabilities = new float[2];
        machine.prepare(Arena.unlimited()).classify(new byte[] {1, 1}, probabilities);
        ByteWriter out = new ByteWriter();
        Classifiers.write(machine, out);

        double logOdds = 0.5 * (1 - 8 * 0.25 + 8);
        assertThat(probabilities[1]).isCloseTo((float) (1 / (1 + Math.exp(-logOdds))), within(1e-6f));
        assertThat(out.toBytes()).isEqualTo(STORED);
    }

    @Test
    void classifyingAllocatesNothing() {
        Classifier.Inference inference = read(STORED).prepare(Arena.unlimited());
        byte[] inputs = {3, -2};
        float[] probabilities = new float[2];
        assertThat(Allocations.leastBytes(() -> inference.classify(inputs, probabilities)))
                .isZero();
    }

    @Test
    void everyTruncationIsRefused() {
        for (int length = 0; length < STORED.length; length++) {
            byte[] part = Arrays.copyOf(STORED, length);
            assertThatThrownBy(() -> read(part)).isInstanceOf(IctalException.class);
        }
    }

    @Property(seed = "1", tries = 1000)
    void damagedBytesAreRefusedOrStillGiveProbabilities(
            @ForAll @IntRange(max = 54) int place, @ForAll byte damage, @ForAll byte input) {
        byte[] damaged = STORED.clone();
        damaged[place] = damage;
        Classifier machine;
        try {
            machine = read(damaged);
        } catch (IctalException refused) {
            assertThat(refused).hasMessageEndingWith(".");
            return;
        }
        byte[] inputs = new byte[machine.inputs()];
        Arrays.fill(inputs, input);
        float[] probabilities = new float[machine.classes()];
        machine.prepare(Arena.forDevice()).classify(inputs, probabilities);
        assertThat(probabilities[0] + probabilities[1]).isCloseTo(1, within(1e-6f));
    }

    private static Classifier read(byte[] bytes) {
        return Classifiers.read(new ByteReader(bytes, "the classifier"));
    }
}
