package org.ictal.core.feature;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ictal.core.Arena;
import org.ictal.core.graph.GraphSpectrum;
import org.ictal.core.graph.GraphWavelets;
import org.ictal.core.graph.Magnitudes;
import org.ictal.core.graph.SpaceTimeLaplacian;
import org.ictal.core.signal.FrontEndSettings;
import org.ictal.core.signal.Window;

/**
 * Each band's level-2 signal, seen on its own space-time graph (section IV-B of the paper).
 *
 * <p>The mean eigenvalue carries the signal's size. Everything else is relative to it and to the
 * signal's energy, and so does not depend on gain. The M bands of graph frequency are octaves around
 * the mean eigenvalue. Of the 2z wavelet scales, z are the fine ones and z the coarse.
 */
final class GraphSignalFamily implements FeatureFamily {
    private static final int DEFAULT_GRAPH_BANDS = 4;
    private static final int MOST_GRAPH_BANDS = 12;
    private static final int DEFAULT_WAVELETS = 2;
    private static final int MOST_WAVELETS = 3;
    private static final int DEFAULT_STEPS = 12;
    private static final int MOST_STEPS = 256;

    private final CoarseSignal coarse;
    private final Magnitudes magnitudes;
    private final SpaceTimeLaplacian laplacian;
    private final GraphSpectrum spectrum;
    private final GraphWavelets wavelets;
    /** In units of the mean eigenvalue, from 0 to infinity. */
    private final double[] bandEdges;

    private final double[] signal;
    private final double[] variation;
    private final BandSlots[] bands;

    GraphSignalFamily(FamilyContext context) {
        int graphBands = context.wholeSetting("graph.frequency-bands", DEFAULT_GRAPH_BANDS, 2, MOST_GRAPH_BANDS);
        int scales = 2 * context.wholeSetting("graph.wavelets", DEFAULT_WAVELETS, 1, MOST_WAVELETS);
        int steps = context.wholeSetting("graph.lanczos-steps", DEFAULT_STEPS, 2, MOST_STEPS);
        Arena arena = context.arena();
        coarse = new CoarseSignal(context);
        int vertices = context.channels() * coarse.instants();
        magnitudes = new Magnitudes(context.channels(), coarse.instants(), arena);
        laplacian = new SpaceTimeLaplacian(context.channels(), coarse.instants(), coarse.lags(), arena);
        spectrum = new GraphSpectrum(vertices, steps, arena);
        wavelets = new GraphWavelets(vertices, scales, arena);
        signal = arena.doubles(vertices);
        variation = arena.doubles(vertices);
        bandEdges = arena.doubles(graphBands + 1);
        for (int edge = 1; edge < graphBands; edge++) {
            bandEdges[edge] = StrictMath.pow(2, edge + 1 - graphBands / 2.0);
        }
        bandEdges[graphBands] = Double.POSITIVE_INFINITY;
        bands = IntStream.range(
                        FrontEndSettings.WIDE + 1, context.frontEnd().bands().size())
                .mapToObj(band -> new BandSlots(context, band, graphBands, scales))
                .filter(slots -> slots.anyWanted)
                .toArray(BandSlots[]::new);
    }

    @Override
    public void measure(Window window) {
        for (BandSlots slots : bands) {
            flatten(coarse.load(window, slots.band, magnitudes), window.rows());
            laplacian.learn(magnitudes);
            double mean = laplacian.meanEigenvalue();
            double energy = laplacian.dot(signal, signal);
            slots.eigenvalueMean.set(Logarithm.of(mean));
            if (slots.quadraticForm.wanted()) {
                laplacian.multiply(signal, variation);
                slots.quadraticForm.set(Logarithm.ofRatio(laplacian.dot(signal, variation), energy * mean));
            }
            if (slots.needsSpectrum) {
                reportSpectrum(slots, mean, energy);
            }
            if (slots.needsWavelets) {
                reportWavelets(slots, Math.sqrt(energy / laplacian.vertices()));
            }
        }
    }

    private void flatten(float[][] samples, int rows) {
        for (int row = 0; row < rows; row++) {
            for (int k = 0; k < coarse.instants(); k++) {
                signal[row * coarse.instants() + k] = samples[row][k];
            }
        }
    }

    private void reportSpectrum(BandSlots slots, double mean, double energy) {
        spectrum.analyse(laplacian, signal);
        slots.eigenvalueMin.set(Logarithm.ofRatio(spectrum.lowestFrequency(), mean));
        slots.eigenvalueMax.set(Logarithm.ofRatio(spectrum.highestFrequency(), mean));
        for (int band = 0; band < slots.energies.length; band++) {
            double inBand = spectrum.energyBetween(mean * bandEdges[band], mean * bandEdges[band + 1]);
            slots.energies[band].set((float) (inBand / energy));
        }
    }

    private void reportWavelets(BandSlots slots, double rmsMicrovolts) {
        wavelets.transform(laplacian, signal);
        for (int scale = 0; scale < slots.wavelets.length; scale++) {
            slots.wavelets[scale].set(Logarithm.ofRatio(wavelets.peak(scale), rmsMicrovolts));
        }
    }

    private static final class BandSlots {
        final int band;
        final Slot eigenvalueMean;
        final Slot eigenvalueMin;
        final Slot eigenvalueMax;
        final Slot quadraticForm;
        final Slot[] energies;
        final Slot[] wavelets;
        final boolean needsSpectrum;
        final boolean needsWavelets;
        final boolean anyWanted;

        BandSlots(FamilyContext context, int band, int graphBands, int scales) {
            this.band = band;
            String prefix = "gsp." + context.bandLabel(band) + ".";
            eigenvalueMean = context.forHead(prefix + "eigenvalue-mean", band);
            eigenvalueMin = context.forHead(prefix + "eigenvalue-min", band);
            eigenvalueMax = context.forHead(prefix + "eigenvalue-max", band);
            quadraticForm = context.forHead(prefix + "quadratic-form", band);
            energies = new Slot[graphBands];
            Arrays.setAll(energies, index -> context.forHead(prefix + "energy" + (index + 1), band));
            wavelets = new Slot[scales];
            Arrays.setAll(wavelets, index -> context.forHead(prefix + "wavelet" + (index + 1), band));
            needsSpectrum = Slot.anyWanted(energies) || Slot.anyWanted(eigenvalueMin, eigenvalueMax);
            needsWavelets = Slot.anyWanted(wavelets);
            anyWanted = needsSpectrum || needsWavelets || Slot.anyWanted(eigenvalueMean, quadraticForm);
        }
    }
}
