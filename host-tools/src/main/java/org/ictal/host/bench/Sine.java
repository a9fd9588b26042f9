package org.ictal.host.bench;

import java.util.Arrays;

/** A sine of known frequency on an offset, fitted by least squares. Needs no whole number of cycles. */
record Sine(double cyclesPerSample, double cosine, double sine, double offset) {
    private static final double SEARCH_SPAN = 0.1;
    private static final int COARSE_STEPS = 40;
    private static final int REFINEMENTS = 12;

    /** Passes over samples that are NaN. */
    static Sine fit(double[] samples, double cyclesPerSample) {
        double[] cosines = new double[samples.length];
        double[] sines = new double[samples.length];
        for (int n = 0; n < samples.length; n++) {
            double angle = Double.isNaN(samples[n]) ? Double.NaN : 2 * Math.PI * cyclesPerSample * n;
            cosines[n] = Math.cos(angle);
            sines[n] = Math.sin(angle);
        }
        double meanCosine = Samples.mean(cosines);
        double meanSine = Samples.mean(sines);
        double cc = 0;
        double cs = 0;
        double ss = 0;
        double xc = 0;
        double xs = 0;
        for (int n = 0; n < samples.length; n++) {
            if (!Double.isNaN(samples[n])) {
                double c = cosines[n] - meanCosine;
                double s = sines[n] - meanSine;
                cc += c * c;
                cs += c * s;
                ss += s * s;
                xc += samples[n] * c;
                xs += samples[n] * s;
            }
        }
        double determinant = cc * ss - cs * cs;
        double cosine = (xc * ss - xs * cs) / determinant;
        double sine = (xs * cc - xc * cs) / determinant;
        return new Sine(cyclesPerSample, cosine, sine, Samples.mean(samples) - cosine * meanCosine - sine * meanSine);
    }

    /** The best fit within 10% of a frequency, for a capture of up to about 100 cycles. */
    static Sine search(double[] samples, double cyclesPerSample) {
        double step = cyclesPerSample * SEARCH_SPAN / COARSE_STEPS;
        Sine best = fit(samples, cyclesPerSample);
        for (int round = 0; round <= REFINEMENTS; round++, step /= 2) {
            double centre = best.cyclesPerSample;
            double least = Samples.rms(best.residual(samples));
            int reach = round == 0 ? COARSE_STEPS : 1;
            for (int i = -reach; i <= reach; i++) {
                Sine candidate = fit(samples, centre + i * step);
                double error = Samples.rms(candidate.residual(samples));
                if (error < least) {
                    least = error;
                    best = candidate;
                }
            }
        }
        return best;
    }

    double amplitude() {
        return Math.hypot(cosine, sine);
    }

    double at(int sample) {
        double angle = 2 * Math.PI * cyclesPerSample * sample;
        return offset + cosine * Math.cos(angle) + sine * Math.sin(angle);
    }

    double[] residual(double[] samples) {
        double[] residual = new double[samples.length];
        Arrays.setAll(residual, n -> samples[n] - at(n));
        return residual;
    }

    /** The samples without the offset, and with this sine in place of those that were lost. */
    double[] mend(double[] samples) {
        double[] mended = new double[samples.length];
        Arrays.setAll(mended, n -> (Double.isNaN(samples[n]) ? at(n) : samples[n]) - offset);
        return mended;
    }
}
