package org.ictal.benchmarks.methods;

import java.util.List;

/** The rows of the table, in its order. */
final class Trials {
    /** A Delhi file is shorter than a Bonn piece, so it is one window at its own rate. */
    private static final String[] DELHI_PIECES = {"rate-hz = 200", "window-seconds = 5.12", "hop-seconds = 5.12"};

    static final List<Trial> ALL = List.of(
            new Trial("Horizontal visibility, SVM", "visibility", Corpus.BONN_SEIZURES),
            new Trial("Horizontal visibility, SVM", "visibility", Corpus.BONN),
            new Trial("Horizontal visibility, SVM", "visibility", Corpus.DELHI, DELHI_PIECES),
            new Trial("Horizontal visibility, SVM", "visibility", Corpus.SIENA),
            new Trial("Visibility and spectrum, SVM", "visibility-plus", Corpus.BONN_SEIZURES),
            new Trial("Visibility and spectrum, SVM", "visibility-plus", Corpus.BONN),
            new Trial("Visibility and spectrum, SVM", "visibility-plus", Corpus.DELHI, DELHI_PIECES),
            new Trial("Visibility and spectrum, SVM", "visibility-plus", Corpus.SIENA),
            new Trial("Connectivity summaries, network", "connectivity", Corpus.SIENA),
            new Trial(
                    "Power and entropies of one channel, network",
                    "connectivity",
                    Corpus.BONN,
                    "views = now",
                    "features = all"),
            new Trial(
                    "Power and entropies of one channel, network",
                    "connectivity",
                    Corpus.DELHI,
                    "views = now",
                    "features = all"),
            new Trial("Connectivity weights, logistic regression", "connectivity-edges", Corpus.SIENA),
            new Trial("Drawn coherence, CNN", "connectivity-cnn", Corpus.SIENA),
            new Trial("Drawn correlation, CNN", "connectivity-pearson-cnn", Corpus.SIENA),
            new Trial("The wearable's features, network", "wearable-8", Corpus.SIENA, "augmented-copies = 0"));

    private Trials() {}
}
