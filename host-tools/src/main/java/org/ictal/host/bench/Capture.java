package org.ictal.host.bench;

/**
 * A stretch of signal from every channel, in microvolts, NaN where a frame was lost.
 *
 * @param arrivalSeconds when each frame reached the host, by the host's clock
 */
@SuppressWarnings("ArrayRecordComponent") // Bulk samples that never leave this package and are never compared.
record Capture(double rateHz, double[][] channels, double[] arrivalSeconds) {
    int frames() {
        return arrivalSeconds.length;
    }

    /**
     * Frames a second by the host's clock. A frame can be late but never early, so this is the slope
     * of the line that lies under all arrivals and is highest at the middle frame.
     */
    double rateByHostHz() {
        int[] hull = new int[frames()];
        int size = 0;
        for (int frame = 0; frame < frames(); frame++) {
            while (size > 1 && period(hull[size - 2], hull[size - 1]) >= period(hull[size - 1], frame)) {
                size--;
            }
            hull[size++] = frame;
        }
        int corner = 1;
        while (hull[corner] < frames() / 2) {
            corner++;
        }
        return 1 / period(hull[corner - 1], hull[corner]);
    }

    private double period(int from, int to) {
        return (arrivalSeconds[to] - arrivalSeconds[from]) / (to - from);
    }
}
