package org.ictal.core.kernel;

import java.util.Arrays;
import org.ictal.core.Require;
import org.ictal.core.binary.ByteReader;
import org.ictal.core.binary.ByteWriter;

/**
 * exp(-gamma x distance) in integers, to about 1e-6. A machine with a large cost adds up large terms
 * that all but cancel, so eight bits would not do here as they do for its vectors.
 *
 * <p>The distance times {@code multiplier}, shifted right by {@code shift}, is a power of one half with
 * 20 bits of fraction. Its whole part is a shift, and each half of its fraction is looked up.
 */
public record Kernel(Distance distance, int multiplier, int shift) {
    /** The kernel's value at a distance of zero. */
    public static final int ONE = 1 << 24;

    /** Leaves room in a long for a distance of 44 bits. */
    private static final int MULTIPLIER_BITS = 19;

    private static final int TABLE_BITS = 10;
    private static final int FRACTION_BITS = 2 * TABLE_BITS;
    private static final int[] COARSE = powersOfHalf(TABLE_BITS);
    private static final int[] FINE = powersOfHalf(FRACTION_BITS);

    public Kernel {
        Require.inRange("a kernel's multiplier", multiplier, 0, (1 << MULTIPLIER_BITS) - 1);
        Require.inRange("a kernel's shift", shift, 0, Long.SIZE - 1);
    }

    /** {@code gammaPerUnit} is gamma times the real size of one of the distance's units. */
    public static Kernel of(Distance distance, double gammaPerUnit) {
        double exact = gammaPerUnit / StrictMath.log(2) * (1 << FRACTION_BITS);
        int shift = Math.max(0, Math.min(Long.SIZE - 1, MULTIPLIER_BITS - 1 - Math.getExponent(exact)));
        return new Kernel(distance, (int) Math.min((1 << MULTIPLIER_BITS) - 1, Math.scalb(exact, shift)), shift);
    }

    /** From 0 to {@link #ONE}. */
    public int between(int[] p, int[] q) {
        long halvings = (distance.between(p, q) * multiplier) >> shift;
        long whole = halvings >> FRACTION_BITS;
        if (whole >= Integer.SIZE) {
            return 0;
        }
        int mask = (1 << TABLE_BITS) - 1;
        long fraction = (long) COARSE[(int) (halvings >> TABLE_BITS) & mask] * FINE[(int) halvings & mask] / ONE;
        return (int) (fraction >> whole);
    }

    private static int[] powersOfHalf(int bits) {
        int[] table = new int[1 << TABLE_BITS];
        Arrays.setAll(table, i -> (int) Math.round(ONE * StrictMath.pow(2, Math.scalb((double) -i, -bits))));
        return table;
    }

    public void write(ByteWriter out) {
        out.text(distance.label());
        out.i32(multiplier);
        out.u8(shift);
    }

    public static Kernel read(ByteReader in) {
        return new Kernel(Distance.labelled(in.text()), in.i32(), in.u8());
    }
}
