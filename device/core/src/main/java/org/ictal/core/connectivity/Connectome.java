package org.ictal.core.connectivity;

import java.util.function.Consumer;
import java.util.function.Function;
import org.ictal.core.Arena;
import org.ictal.core.connectivity.WeightedGraph.Kind;
import org.ictal.core.signal.Band;
import org.ictal.core.signal.FrontEndSettings;
import org.ictal.core.signal.Window;

/**
 * Works out graphs from windows. {@link #add} each graph first; then for each window call {@link #begin} and ask
 * the graphs, which allocates nothing. Asking band by band saves finding the phases twice.
 */
public final class Connectome {
    /** The members of a clique are joined by 1 and the rest by 0. */
    private static final float IN_CLIQUE = 0.5f;

    /** One measure in one band. */
    @FunctionalInterface
    public interface Estimator {
        /** The result is reused by the connectome's next graph. */
        WeightedGraph of(Window window);
    }

    /** The weight between two rows; or, for a measure of one channel, the value of the first. */
    @FunctionalInterface
    private interface Weights {
        float between(int from, int to);
    }

    private record Method(Consumer<Window> preparation, Weights weights) {}

    private final FrontEndSettings frontEnd;
    private final ConnectivitySettings settings;
    private final Arena arena;
    private final WeightedGraph graph;
    private final float[] values;
    private final Shared<Correlations> correlations;
    private final Shared<CrossSpectra> spectra;
    private final Shared<Phases> phases;
    private final Shared<DirectedTransfer> transfer;
    private final Shared<Periodograms> periodograms;
    private final Shared<?>[] everyShared;

    public Connectome(FrontEndSettings frontEnd, ConnectivitySettings settings, Arena arena) {
        this.frontEnd = frontEnd;
        this.settings = settings;
        this.arena = arena;
        int channels = frontEnd.montage().size();
        int samples = frontEnd.windowSamples();
        int segment = settings.segmentSamples();
        int size = Fourier.sizeFor(segment);
        double highestHz =
                frontEnd.bands().stream().mapToDouble(Band::highHz).max().orElseThrow();
        int lines = (int) (highestHz / (frontEnd.rateHz() / size)) + 1;
        graph = new WeightedGraph(channels, arena);
        values = arena.floats(channels);
        correlations = new Shared<>(() -> new Correlations(channels, samples, arena), Correlations::load);
        spectra = new Shared<>(() -> new CrossSpectra(channels, samples, segment, lines, arena), CrossSpectra::load);
        phases = new Shared<>(() -> new Phases(channels, samples, arena), Phases::load);
        transfer = new Shared<>(
                () -> new DirectedTransfer(channels, samples, settings.order(), size, arena), DirectedTransfer::load);
        periodograms = new Shared<>(() -> new Periodograms(channels, samples, arena), Periodograms::load);
        everyShared = new Shared<?>[] {correlations, spectra, phases, transfer, periodograms};
    }

    /** The front end must filter {@link Connectivity#signal} for it. */
    public Estimator add(Connectivity measure, int band) {
        Method method = method(measure, frontEnd.bands().get(band), measure.signal(band, frontEnd));
        float threshold = settings.threshold(measure);
        return window -> {
            method.preparation().accept(window);
            if (measure.isOfOneChannel()) {
                joinHighest(window, method.weights(), threshold);
            } else {
                joinPairs(window, method.weights(), measure.kind(), threshold);
            }
            return graph;
        };
    }

    /** Says that the window has moved on. */
    public void begin() {
        for (Shared<?> shared : everyShared) {
            shared.forget();
        }
    }

    private Method method(Connectivity measure, Band band, int signal) {
        return switch (measure) {
            case PEARSON -> using(correlations, signal, working -> working::pearson);
            case CROSS_CORRELATION -> using(correlations, signal, working -> working::cross);
            case CORRECTED_CROSS_CORRELATION -> using(correlations, signal, working -> working::corrected);
            case PLV -> using(phases, signal, working -> working::lockingValue);
            case PLI -> using(phases, signal, working -> working::lagIndex);
            case COHERENCE, IMAGINARY_COHERENCE, WPLI -> ofSegments(measure, segmentBins(band), signal);
            case DTF -> ofTransfer(segmentBins(band), signal);
            case POWER, SPECTRAL_ENTROPY -> ofPeriodograms(measure, band, signal);
            case SHANNON_ENTROPY -> ofAmplitudes(signal);
        };
    }

    private static <T> Method using(Shared<T> shared, int signal, Function<T, Weights> weights) {
        return new Method(window -> shared.load(window, signal), weights.apply(shared.get()));
    }

    private Bins segmentBins(Band band) {
        double stepHz = frontEnd.rateHz() / Fourier.sizeFor(settings.segmentSamples());
        return Bins.of(band, stepHz, "lengthen the window or " + ConnectivitySettings.SEGMENT_KEY);
    }

    private Method ofSegments(Connectivity measure, Bins bins, int signal) {
        return using(spectra, signal, working -> switch (measure) {
            case COHERENCE -> (from, to) -> working.coherence(from, to, bins);
            case WPLI -> (from, to) -> working.wpli(from, to, bins);
            default -> (from, to) -> working.imaginaryCoherence(from, to, bins);
        });
    }

    private Method ofTransfer(Bins bins, int signal) {
        DirectedTransfer working = transfer.get();
        return new Method(
                window -> {
                    transfer.load(window, signal);
                    working.select(bins);
                },
                working::flow);
    }

    private Method ofPeriodograms(Connectivity measure, Band band, int signal) {
        Bins bins = Bins.of(band, frontEnd.rateHz() / Fourier.sizeFor(frontEnd.windowSamples()), "lengthen the window");
        return using(
                periodograms,
                signal,
                working -> measure == Connectivity.POWER
                        ? (row, same) -> working.power(row, bins)
                        : (row, same) -> working.entropy(row, bins));
    }

    private Method ofAmplitudes(int signal) {
        float[] counts = arena.floats(settings.entropyBins());
        return new Method(
                window -> {
                    for (int row = 0; row < window.rows(); row++) {
                        values[row] = Entropy.ofAmplitudes(window.band(signal)[row], counts);
                    }
                },
                (row, same) -> values[row]);
    }

    private void joinPairs(Window window, Weights weights, Kind kind, float threshold) {
        graph.reset(kind, window, threshold);
        for (int from = 0; from < window.rows(); from++) {
            for (int to = from + 1; to < window.rows(); to++) {
                float there = weights.between(from, to);
                float back = kind == Kind.DIRECTED ? weights.between(to, from) : kind == Kind.LEADING ? -there : there;
                graph.set(window.channel(from), window.channel(to), there);
                graph.set(window.channel(to), window.channel(from), back);
            }
        }
    }

    private void joinHighest(Window window, Weights weights, float quantile) {
        graph.reset(Kind.CLIQUE, window, IN_CLIQUE);
        for (int row = 0; row < window.rows(); row++) {
            values[row] = weights.between(row, row);
        }
        long members = rowsAbove(quantile, window.rows());
        for (int from = 0; from < window.rows(); from++) {
            for (int to = 0; to < window.rows(); to++) {
                float joined = members >>> from & members >>> to & 1;
                graph.set(window.channel(from), window.channel(to), from == to ? values[from] : joined);
            }
        }
    }

    /** A value is above the interpolated quantile if more than q (n - 1) others are below it. */
    private long rowsAbove(float quantile, int rows) {
        long members = 0;
        for (int row = 0; row < rows; row++) {
            int below = 0;
            for (int other = 0; other < rows; other++) {
                below += values[other] < values[row] ? 1 : 0;
            }
            members |= below > quantile * (rows - 1) ? 1L << row : 0;
        }
        return members;
    }
}
