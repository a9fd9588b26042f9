package org.ictal.recording;

import java.util.Locale;

/**
 * One signal's part of the header.
 *
 * @param offsetBytes where its samples begin in each data record
 */
record EdfSignal(
        String label,
        String transducer,
        String unit,
        double physicalMinimum,
        double physicalMaximum,
        double digitalMinimum,
        double digitalMaximum,
        int samplesPerRecord,
        int offsetBytes) {

    boolean holdsAnnotations() {
        return label.toUpperCase(Locale.ROOT).matches("[EB]DF ANNOTATIONS?");
    }

    /** Physical units a digital step. Negative is legal; zero or not finite is unusable. */
    double gain() {
        return (physicalMaximum - physicalMinimum) / (digitalMaximum - digitalMinimum);
    }

    /** The physical value of digital zero. */
    double intercept() {
        return physicalMinimum - gain() * digitalMinimum;
    }
}
