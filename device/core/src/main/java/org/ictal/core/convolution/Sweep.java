package org.ictal.core.convolution;

import org.ictal.core.IctalException;
import org.ictal.core.Require;
import org.ictal.core.binary.ByteReader;
import org.ictal.core.binary.ByteWriter;

/**
 * How a kernel moves over its input. A kernel as large as its input has one place, so a dense layer is a
 * convolution and global pooling is pooling.
 *
 * @param padded whether (length - 1) / 2 zeros lie before each axis and enough after it for the kernel to
 *     stop once a stride; otherwise the kernel stays inside
 */
public record Sweep(Shape in, Axis down, Axis across, boolean padded) {
    /** What {@link #source} gives for a tap on the padding. */
    public static final int OUTSIDE = -1;

    /** A kernel's length along one axis, and how far it moves. */
    public record Axis(int length, int stride) {
        public Axis {
            Require.inRange("a kernel's length", length, 1, Shape.LONGEST_SIDE);
            Require.inRange("a stride", stride, 1, Shape.LONGEST_SIDE);
        }
    }

    public Sweep {
        if (down.length() > in.rows() || across.length() > in.columns()) {
            throw new IctalException("a kernel of " + down.length() + "x" + across.length() + " does not fit in "
                    + in.rows() + "x" + in.columns() + ". Use a smaller kernel, fewer layers or a larger input.");
        }
    }

    public static Sweep whole(Shape in) {
        return new Sweep(in, new Axis(in.rows(), 1), new Axis(in.columns(), 1), false);
    }

    public Shape out(int planes) {
        return new Shape(planes, stops(down, in.rows()), stops(across, in.columns()));
    }

    /** The positions under the kernel, in one plane. */
    public int taps() {
        return down.length() * across.length();
    }

    /** The input position under a tap when the kernel is at this row and column of the output. */
    public int source(int row, int column, int tap) {
        int inRow = start(down, row) + tap / across.length();
        int inColumn = start(across, column) + tap % across.length();
        boolean inside = inRow >= 0 && inRow < in.rows() && inColumn >= 0 && inColumn < in.columns();
        return inside ? inRow * in.columns() + inColumn : OUTSIDE;
    }

    /** Copies what is under the kernel. Both arrays hold a position's planes side by side. */
    public void gather(int[] values, int row, int column, int[] patch) {
        int width = in.columns() * in.planes();
        int run = across.length() * in.planes();
        int left = start(across, column) * in.planes();
        for (int line = 0; line < down.length(); line++) {
            int inRow = start(down, row) + line;
            boolean rowInside = inRow >= 0 && inRow < in.rows();
            for (int i = 0; i < run; i++) {
                int at = left + i;
                patch[line * run + i] = rowInside && at >= 0 && at < width ? values[inRow * width + at] : 0;
            }
        }
    }

    private int stops(Axis axis, int size) {
        return (size - (padded ? 1 : axis.length())) / axis.stride() + 1;
    }

    private int start(Axis axis, int stop) {
        return stop * axis.stride() - (padded ? (axis.length() - 1) / 2 : 0);
    }

    public void write(ByteWriter out) {
        out.u16(down.length());
        out.u16(down.stride());
        out.u16(across.length());
        out.u16(across.stride());
        out.u8(padded ? 1 : 0);
    }

    public static Sweep read(Shape shape, ByteReader in) {
        Axis down = new Axis(in.u16(), in.u16());
        Axis across = new Axis(in.u16(), in.u16());
        return new Sweep(shape, down, across, Require.inRange("the padding flag", in.u8(), 0, 1) == 1);
    }
}
