package org.ictal.core.feature;

import java.util.Arrays;
import org.ictal.core.signal.FrontEndSettings;
import org.ictal.core.signal.Vectors;
import org.ictal.core.signal.Window;

/** Each channel's shape in time: whether it repeats, and whether its power lasts or comes in a burst. */
final class WaveformFamily implements FeatureFamily {
    private static final int QUARTERS = 4;
    /** Rhythm is sought at about this rate, in a slope taken over two of its samples. */
    private static final double RHYTHM_RATE_HZ = 64;

    private static final double SHORTEST_PERIOD_SECONDS = 0.125;
    private static final double LONGEST_PERIOD_SECONDS = 0.5;
    private static final int SAMPLES_IN_A_SLOPE = 4;

    private final Slot lineLength;
    private final Slot mobility;
    private final Slot kurtosis;
    private final Slot rhythm;
    private final Slot[] floors;
    private final Slot[] steadiness;
    private final boolean needsMoments;
    private final int stride;
    private final int shortestLag;
    private final int longestLag;
    private final float[] thinned;
    private final float[] slope;

    WaveformFamily(FamilyContext context) {
        FrontEndSettings frontEnd = context.frontEnd();
        int wide = FrontEndSettings.WIDE;
        lineLength = context.forChannels("waveform.line-length", wide);
        mobility = context.forChannels("waveform.mobility", wide);
        kurtosis = context.forChannels("waveform.kurtosis", wide);
        rhythm = context.forChannels("waveform.rhythm", wide);
        needsMoments = Slot.anyWanted(lineLength, mobility, kurtosis);
        floors = new Slot[frontEnd.bands().size()];
        steadiness = new Slot[floors.length];
        Arrays.setAll(floors, band -> context.forChannels("waveform." + context.bandLabel(band) + ".floor", band));
        Arrays.setAll(
                steadiness, band -> context.forChannels("waveform." + context.bandLabel(band) + ".steadiness", band));
        stride = (int) Math.round(frontEnd.rateHz() / RHYTHM_RATE_HZ);
        slope = context.arena().floats(Math.max(0, frontEnd.windowSamples() / stride - SAMPLES_IN_A_SLOPE + 1));
        thinned = context.arena().floats(frontEnd.windowSamples() / stride);
        double slopeRateHz = frontEnd.rateHz() / stride;
        shortestLag = (int) Math.round(SHORTEST_PERIOD_SECONDS * slopeRateHz);
        longestLag = Math.min(slope.length / 2, (int) Math.round(LONGEST_PERIOD_SECONDS * slopeRateHz));
    }

    @Override
    public void measure(Window window) {
        float[][] wide = window.band(FrontEndSettings.WIDE);
        for (int row = 0; row < window.rows(); row++) {
            int channel = window.channel(row);
            if (needsMoments) {
                reportMoments(channel, wide[row]);
            }
            if (rhythm.wanted()) {
                rhythm.set(channel, strongestRepetition(wide[row]));
            }
            for (int band = 0; band < floors.length; band++) {
                if (floors[band].wanted() || steadiness[band].wanted()) {
                    reportEnvelope(channel, band, window.band(band)[row]);
                }
            }
        }
    }

    private void reportMoments(int channel, float[] x) {
        float travel = 0;
        float stepSquares = 0;
        float squares = 0;
        float fourthPowers = 0;
        for (int t = 1; t < x.length; t++) {
            float step = x[t] - x[t - 1];
            float square = x[t] * x[t];
            travel += Math.abs(step);
            stepSquares += step * step;
            squares += square;
            fourthPowers += square * square;
        }
        int count = x.length - 1;
        lineLength.set(channel, Logarithm.of(travel / count));
        mobility.set(channel, Logarithm.ofRatio(stepSquares, squares) / 2);
        kurtosis.set(channel, Logarithm.ofRatio((double) count * fourthPowers, (double) squares * squares));
    }

    /** The floor is the power of the quietest quarter; steadiness sets it against the whole window's. */
    private void reportEnvelope(int channel, int band, float[] x) {
        int length = x.length / QUARTERS;
        float least = Float.POSITIVE_INFINITY;
        float mean = 0;
        for (int quarter = 0; quarter < QUARTERS; quarter++) {
            float power = Vectors.meanSquare(x, quarter * length, length);
            least = power < least ? power : least;
            mean += power / QUARTERS;
        }
        floors[band].set(channel, Logarithm.of(least));
        steadiness[band].set(channel, least / mean);
    }

    /** The largest autocorrelation at a period of 1/8 to 1/2 s. The slope has no drift and little muscle. */
    private float strongestRepetition(float[] x) {
        for (int k = 0; k < thinned.length; k++) {
            thinned[k] = x[k * stride];
        }
        for (int offset = 1; offset < stride; offset++) {
            for (int k = 0; k < thinned.length; k++) {
                thinned[k] += x[k * stride + offset];
            }
        }
        for (int k = 0; k < slope.length; k++) {
            slope[k] = (thinned[k + 2] + thinned[k + 3]) - (thinned[k] + thinned[k + 1]);
        }
        float strongest = 0;
        for (int lag = shortestLag; lag <= longestLag; lag++) {
            float product = Vectors.dot(slope, 0, slope, lag, slope.length - lag);
            strongest = product > strongest ? product : strongest;
        }
        return strongest / Vectors.dot(slope, 0, slope, 0, slope.length);
    }
}
