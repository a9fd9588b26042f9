package org.ictal.benchmarks.methods;

import java.util.List;

/** The rows of the table, in its order. */
final class Trials {
    static final List<Trial> ALL =
            List.of(new Trial("The wearable's features, network", "wearable-8", Corpus.SIENA, "augmented-copies = 0"));

    private Trials() {}
}
