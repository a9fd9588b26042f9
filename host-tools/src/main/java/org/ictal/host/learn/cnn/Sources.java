package org.ictal.host.learn.cnn;

import org.ictal.core.convolution.Shape;
import org.ictal.core.convolution.Sweep;

/** Which input lies under each tap of a kernel at each of its places, worked out once. */
final class Sources {
    private final int[][] byTap;
    private final int inPositions;
    private final int outPositions;

    Sources(Sweep sweep) {
        Shape out = sweep.out(1);
        inPositions = sweep.in().positions();
        outPositions = out.positions();
        byTap = new int[sweep.taps()][outPositions];
        for (int tap = 0; tap < byTap.length; tap++) {
            for (int position = 0; position < outPositions; position++) {
                byTap[tap][position] = sweep.source(position / out.columns(), position % out.columns(), tap);
            }
        }
    }

    /** The length of an output plane, given that of an input plane. */
    int places(int inLength) {
        return inLength / inPositions * outPositions;
    }

    /** Indices into a plane of the batch for {@code count} places, negative on the padding. */
    void find(int tap, int firstPlace, int count, int[] indices) {
        int[] sources = byTap[tap];
        int base = firstPlace / outPositions * inPositions;
        int position = firstPlace % outPositions;
        for (int i = 0; i < count; i++) {
            indices[i] = sources[position] == Sweep.OUTSIDE ? Sweep.OUTSIDE : base + sources[position];
            if (++position == outPositions) {
                position = 0;
                base += inPositions;
            }
        }
    }
}
