package org.ictal.host.explain;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;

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

    /** Exactly {@code count} evenly spaced items of a list that is not empty; a short one's are repeated. */
    static <T> List<T> evenly(List<T> items, int count) {
        return IntStream.range(0, count)
                .mapToObj(i -> items.get((int) ((i + 0.5) * items.size() / count)))
                .toList();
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
