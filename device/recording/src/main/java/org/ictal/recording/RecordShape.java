package org.ictal.recording;

import java.math.BigDecimal;
import java.math.RoundingMode;

/** The frames and duration of a data record. The header has 8 characters for the duration. */
record RecordShape(int frames, double seconds) {
    static final int NUMBER_WIDTH = 8;

    /** Under a tenth of a second a day. */
    private static final double CLOSE_ENOUGH = 1e-6;

    private static final double SHORTEST_SECONDS = 0.03;
    private static final double LONGEST_SECONDS = 30;
    private static final int MOST_SAMPLES = 1 << 20;

    /** As near one second as states the rate truly and, if {@code totalFrames} is not 0, needs no padding. */
    static RecordShape choose(double rateHz, int channels, long totalFrames) {
        int most = (int) Math.max(1, Math.min(rateHz * LONGEST_SECONDS, (double) MOST_SAMPLES / channels));
        int least = (int) Math.min(most, Math.ceil(rateHz * SHORTEST_SECONDS));
        RecordShape best = of(most, rateHz);
        for (int frames = least; frames < most; frames++) {
            RecordShape shape = of(frames, rateHz);
            if (shape.cost(rateHz, totalFrames) < best.cost(rateHz, totalFrames)) {
                best = shape;
            }
            if (frames >= rateHz && best.flaws(rateHz, totalFrames) == 0) {
                break;
            }
        }
        return best;
    }

    private static RecordShape of(int frames, double rateHz) {
        return new RecordShape(frames, fit(frames / rateHz, RoundingMode.HALF_EVEN));
    }

    /** Rounds to what a header field can hold. */
    static double fit(double value, RoundingMode rounding) {
        int wholeDigits = Long.toString((long) Math.abs(value)).length() + (value < 0 ? 1 : 0);
        int decimals = Math.max(0, NUMBER_WIDTH - 1 - wholeDigits);
        return BigDecimal.valueOf(value).setScale(decimals, rounding).doubleValue();
    }

    /** From the worst down: a wrong rate, padding, a rate that readers would not compute exactly. */
    private int flaws(double rateHz, long totalFrames) {
        double error = Math.abs(frames / seconds / rateHz - 1);
        boolean wholeRate = rateHz == Math.rint(rateHz);
        return (error > (wholeRate ? 0 : CLOSE_ENOUGH) ? 4 : 0)
                + (totalFrames % frames != 0 ? 2 : 0)
                + (error > 0 ? 1 : 0);
    }

    private double cost(double rateHz, long totalFrames) {
        double distance = Math.abs(Math.log(seconds));
        return flaws(rateHz, totalFrames) + distance / (1 + distance);
    }
}
