package org.ictal.core.connectivity;

import org.ictal.core.Arena;
import org.ictal.core.signal.Vectors;

/**
 * Measures made of G = X conj(Y) over Welch's segments: centred, Hann-tapered, half overlapping and padded to a
 * power of two. The imaginary part of G is positive if x leads. Each is found line by line and averaged.
 */
final class CrossSpectra {
    /** Below this, the imaginary part of a coherency is rounding and has no sign. */
    private static final float ROUNDING = 1e-5f;

    private final Fourier fourier;
    private final float[] taper;
    private final int hop;
    private final int segments;
    private final int lines;
    /** By row, then line and segment. Each line is scaled to a power of one over its segments. */
    private final float[][] real;

    private final float[][] imaginary;

    CrossSpectra(int channels, int samples, int segmentSamples, int lines, Arena arena) {
        this.lines = lines;
        fourier = new Fourier(segmentSamples, arena);
        taper = arena.floats(segmentSamples);
        for (int t = 0; t < segmentSamples; t++) {
            taper[t] = (float) (1 - StrictMath.cos(2 * Math.PI * t / segmentSamples));
        }
        hop = segmentSamples - segmentSamples / 2;
        segments = (samples - segmentSamples) / hop + 1;
        real = arena.floats(channels, lines * segments);
        imaginary = arena.floats(channels, lines * segments);
    }

    void load(float[][] signal, int rows) {
        for (int row = 0; row < rows; row++) {
            for (int segment = 0; segment < segments; segment++) {
                fourier.clear();
                Samples.centre(signal[row], segment * hop, taper.length, fourier.real);
                for (int t = 0; t < taper.length; t++) {
                    fourier.real[t] *= taper[t];
                }
                fourier.forward();
                for (int line = 0; line < lines; line++) {
                    real[row][line * segments + segment] = fourier.real[line];
                    imaginary[row][line * segments + segment] = fourier.imaginary[line];
                }
            }
            for (int line = 0; line < lines; line++) {
                float scale = Samples.inverseRoot(inPhase(row, row, line));
                for (int at = line * segments; at < (line + 1) * segments; at++) {
                    real[row][at] *= scale;
                    imaginary[row][at] *= scale;
                }
            }
        }
    }

    float coherence(int from, int to, Bins bins) {
        float sum = 0;
        for (int line = bins.first(); line < bins.end(); line++) {
            float inPhase = inPhase(from, to, line);
            float quadrature = quadrature(from, to, line);
            sum += inPhase * inPhase + quadrature * quadrature;
        }
        return sum / bins.count();
    }

    float imaginaryCoherence(int from, int to, Bins bins) {
        float sum = 0;
        for (int line = bins.first(); line < bins.end(); line++) {
            sum += quadrature(from, to, line);
        }
        return sum / bins.count();
    }

    /** |sum of Im G| / sum of |Im G|, over the segments (Vinck et al. 2011). */
    float wpli(int from, int to, Bins bins) {
        float sum = 0;
        for (int line = bins.first(); line < bins.end(); line++) {
            float signed = 0;
            float sizes = 0;
            for (int at = line * segments; at < (line + 1) * segments; at++) {
                float part = imaginary[from][at] * real[to][at] - real[from][at] * imaginary[to][at];
                signed += part;
                sizes += Math.abs(part);
            }
            sum += sizes > ROUNDING ? Math.abs(signed) / sizes : 0;
        }
        return sum / bins.count();
    }

    private float inPhase(int from, int to, int line) {
        return product(real[from], real[to], line) + product(imaginary[from], imaginary[to], line);
    }

    private float quadrature(int from, int to, int line) {
        return product(imaginary[from], real[to], line) - product(real[from], imaginary[to], line);
    }

    private float product(float[] left, float[] right, int line) {
        return Vectors.dot(left, line * segments, right, line * segments, segments);
    }
}
