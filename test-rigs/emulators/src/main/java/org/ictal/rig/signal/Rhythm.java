package org.ictal.rig.signal;

import java.util.SplittableRandom;

/** Narrow-band noise of unit variance: a rhythm that waxes and wanes. */
final class Rhythm {
    private final SplittableRandom random;
    private final double cosine;
    private final double sine;
    private final double innovation;
    private double real;
    private double imaginary;

    Rhythm(double centreHz, double widthHz, double rateHz, SplittableRandom seeds) {
        random = seeds.split();
        double memory = Math.exp(-Math.PI * widthHz / rateHz);
        cosine = memory * Math.cos(2 * Math.PI * centreHz / rateHz);
        sine = memory * Math.sin(2 * Math.PI * centreHz / rateHz);
        innovation = Math.sqrt(2 * (1 - memory * memory));
    }

    double next() {
        double turned = cosine * real - sine * imaginary + innovation * random.nextGaussian();
        imaginary = sine * real + cosine * imaginary;
        real = turned;
        return imaginary;
    }
}
