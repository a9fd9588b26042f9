package org.ictal.core.connectivity;

import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.ictal.core.connectivity.WeightedGraph.Kind;
import org.ictal.core.signal.FrontEndSettings;

/** The measures, with the thresholds of the paper's library. docs/methods/connectivity.md defines each. */
public enum Connectivity {
    PEARSON(Kind.UNDIRECTED, Bands.WIDE, 0.7),
    CROSS_CORRELATION(Kind.DIRECTED, Bands.WIDE, 0.5),
    CORRECTED_CROSS_CORRELATION(Kind.LEADING, Bands.WIDE, 0.1),
    COHERENCE(Kind.UNDIRECTED, Bands.EACH, 0.65),
    IMAGINARY_COHERENCE(Kind.LEADING, Bands.EACH, 0.4),
    WPLI(Kind.UNDIRECTED, Bands.EACH, 0.45),
    PLV(Kind.UNDIRECTED, Bands.EACH, 0.8),
    PLI(Kind.UNDIRECTED, Bands.BOTH, 0.1),
    DTF(Kind.DIRECTED, Bands.EACH, 0.3),
    POWER(Kind.CLIQUE, Bands.EACH, 0.75),
    SPECTRAL_ENTROPY(Kind.CLIQUE, Bands.EACH, 0.75),
    SHANNON_ENTROPY(Kind.CLIQUE, Bands.WIDE, 0.75);

    private enum Bands {
        WIDE,
        EACH,
        BOTH
    }

    private final Kind kind;
    private final Bands bands;
    private final double usualThreshold;

    Connectivity(Kind kind, Bands bands, double usualThreshold) {
        this.kind = kind;
        this.bands = bands;
        this.usualThreshold = usualThreshold;
    }

    /** As it is written in recipes and feature names. */
    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public Kind kind() {
        return kind;
    }

    /** Whether it is a value of each channel, and not of each pair. */
    public boolean isOfOneChannel() {
        return kind == Kind.CLIQUE;
    }

    /** The setting, 1 or 0, that says whether the families include it. */
    public String useKey() {
        return "connectivity.use." + label();
    }

    /** The setting for the size that an edge must exceed, or for the quantile that a channel must. */
    public String thresholdKey() {
        return "connectivity.threshold." + label();
    }

    double usualThreshold() {
        return usualThreshold;
    }

    /** The bands in which it has a graph. */
    public List<Integer> bands(FrontEndSettings frontEnd) {
        int first = bands == Bands.EACH ? FrontEndSettings.WIDE + 1 : FrontEndSettings.WIDE;
        int end = bands == Bands.WIDE
                ? FrontEndSettings.WIDE + 1
                : frontEnd.bands().size();
        return IntStream.range(first, end).boxed().toList();
    }

    /** The front end's signal from which its graph in a band is worked out. */
    public int signal(int band, FrontEndSettings frontEnd) {
        return this == PLV || this == PLI ? band : bands == Bands.WIDE ? FrontEndSettings.WIDE : frontEnd.unfiltered();
    }
}
