package org.ictal.core.signal;

import static org.assertj.core.api.Assertions.assertThat;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;

class ResamplerTest {
    private static final double OUT_HZ = 128;

    @Property(seed = "1", tries = 60)
    void aToneInThePassBandComesOutAsTheSameToneDelayed(
            @ForAll @DoubleRange(min = 100, max = 16_000) double inHz,
            @ForAll @DoubleRange(min = 0.5, max = 40) double toneHz) {
        assertThat(worstError(inHz, toneHz, 1)).isLessThan(0.002);
    }

    @Property(seed = "2", tries = 60)
    void whatWouldFoldIntoThePassBandIsDownBySixtyFiveDecibels(
            @ForAll @DoubleRange(min = 170, max = 16_000) double inHz,
            @ForAll @DoubleRange(min = 0, max = 1) double position) {
        assertThat(worstError(inHz, 84 + position * (inHz / 2 - 84), 0)).isLessThan(0.00056);
    }

    @Property(seed = "3", tries = 40)
    void outputKeepsTimeAndAConstantStaysConstant(@ForAll @DoubleRange(min = 100, max = 2000) double inHz) {
        Resampler resampler = new Resampler(1, inHz, OUT_HZ);
        float[] out = new float[1];
        long outputs = 0;
        float worst = 0;
        for (int inputs = 1; inputs <= 5000; inputs++) {
            resampler.push(new float[] {1000});
            while (resampler.next(out)) {
                outputs++;
                worst = Math.max(worst, Math.abs(out[0] - 1000));
            }
        }
        assertThat(outputs).isEqualTo((long) Math.floor(5000 * OUT_HZ / inHz + 1e-7));
        assertThat(worst).isLessThan(0.002f);
    }

    private static double worstError(double inHz, double toneHz, double expectedGain) {
        Resampler resampler = new Resampler(1, inHz, OUT_HZ);
        float[] out = new float[1];
        double worst = 0;
        int outputs = 0;
        for (int n = 0; n < 2 * inHz; n++) {
            resampler.push(new float[] {(float) Math.sin(2 * Math.PI * toneHz * n / inHz)});
            while (resampler.next(out)) {
                double time = outputs++ / OUT_HZ - resampler.delaySeconds();
                double error = Math.abs(out[0] - expectedGain * Math.sin(2 * Math.PI * toneHz * time));
                worst = time < 0.5 ? 0 : Math.max(worst, error);
            }
        }
        return worst;
    }
}
