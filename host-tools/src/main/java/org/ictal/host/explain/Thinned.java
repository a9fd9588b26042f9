package org.ictal.host.explain;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** An evenly spaced sample of a sequence of unknown length: when it is full, every other item goes. */
final class Thinned<T> {
    private final int most;
    private final List<T> kept = new ArrayList<>();
    private long stride = 1;
    private long offered;

    /** {@code most} is even. */
    Thinned(int most) {
        this.most = most;
    }

    /** The item is made only if it is kept. */
    void offer(Supplier<T> item) {
        if (offered % stride == 0 && kept.size() == most) {
            for (int i = 0; i < most / 2; i++) {
                kept.set(i, kept.get(2 * i));
            }
            kept.subList(most / 2, most).clear();
            stride *= 2;
        }
        if (offered++ % stride == 0) {
            kept.add(item.get());
        }
    }

    List<T> items() {
        return List.copyOf(kept);
    }
}
