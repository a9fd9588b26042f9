package org.ictal.host.measured;

import java.util.SplittableRandom;
import org.ictal.host.dataset.Entry;

/** Derives seeds, so that work done in parallel and in any order is still repeatable. */
public final class Seeds {
    private Seeds() {}

    public static long mix(long seed, long salt) {
        return new SplittableRandom(new SplittableRandom(seed).nextLong() + salt).nextLong();
    }

    /** The duration tells apart recordings of one name in two corpora, without relying on a folder's name. */
    static long of(long seed, Entry entry) {
        return mix(mix(seed, entry.name().hashCode()), Math.round(entry.durationSeconds()));
    }
}
