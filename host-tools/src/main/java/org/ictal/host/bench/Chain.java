package org.ictal.host.bench;

import java.util.Arrays;
import org.ictal.core.Arena;
import org.ictal.core.signal.FilterBank;
import org.ictal.core.signal.FrontEndSettings;
import org.ictal.core.signal.Resampler;

/** One channel through the engine's own resampler, hum notches and band filters, as a model sets them. */
final class Chain {
    private Chain() {}

    /** The second half of each band's output, by when the filters have settled. */
    static double[][] settledBands(double[] samples, double rateHz, FrontEndSettings settings) {
        Resampler resampler = new Resampler(1, rateHz, settings.rateHz());
        FilterBank filters = new FilterBank(1, settings.bands(), settings.rateHz(), Arena.unlimited());
        double[][] bands = new double[settings.bands().size()][(int) (samples.length * settings.rateHz() / rateHz)];
        float[] frame = new float[1];
        int position = 0;
        for (double sample : samples) {
            frame[0] = (float) sample;
            resampler.push(frame);
            while (resampler.next(frame) && position < bands[0].length) {
                float[] filtered = filters.filter(frame);
                for (int band = 0; band < bands.length; band++) {
                    bands[band][position] = filtered[band];
                }
                position++;
            }
        }
        return Arrays.stream(bands).map(Samples::secondHalf).toArray(double[][]::new);
    }
}
