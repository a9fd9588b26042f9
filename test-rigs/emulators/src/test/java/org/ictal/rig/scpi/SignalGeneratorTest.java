package org.ictal.rig.scpi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.ictal.rig.analog.Inputs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SignalGeneratorTest {
    private final SignalGenerator generator = new SignalGenerator(1000);

    /** The amplitude of a sine on one input, over the second of two seconds. */
    private double amplitude(int input) {
        Inputs inputs = generator.inputs();
        float[] frame = new float[8];
        double sum = 0;
        for (int n = -250; n < 250; n++) {
            inputs.next(250, frame);
            sum += n < 0 ? 0 : frame[input] * frame[input];
        }
        return Math.sqrt(2 * sum / 250);
    }

    @Test
    void reachesTheInputsThroughAttenuatorRelaysAndTheConvertersFilter() {
        generator.execute(":Output:Load INFinity; :SOURce1:FREQuency 65; VOLTage 2");
        assertThat(amplitude(0)).isLessThan(0.3);
        generator.execute("OUTPut ON;ROUTe:OPEN (@101,103:108)");
        assertThat(amplitude(0)).isLessThan(0.3);
        // The datasheet puts -3 dB at 0.262 of the data rate.
        assertThat(amplitude(1)).isCloseTo(707, within(8.0));
    }

    @Test
    void givesDoubleUntilToldThatThereIsNoLoad() {
        generator.execute("FREQ 1;VOLT 1;OUTP ON");
        assertThat(amplitude(0)).isCloseTo(1000, within(1.0));
    }

    @Test
    void playsABurstOnceAndOnlyWhenTriggered() {
        generator.execute("FREQ 1;VOLT 1;BURS:NCYC 2;TRIG:SOUR BUS;BURS:STAT ON;OUTP ON");
        assertThat(amplitude(0)).isLessThan(0.3);
        generator.execute("*TRG");
        assertThat(amplitude(0)).isCloseTo(1000, within(1.0));
        assertThat(amplitude(0)).isLessThan(0.3);
    }

    @ParameterizedTest
    @CsvSource({"WOBBLE, -113", "*TRG, -211", "VOLT 21, -222", "ROUT:CLOS (@117), -222", "FUNC:ARB NONE, -224"})
    void queuesErrors(String command, String code) {
        assertThat(generator.execute(command + ";SYSTem:ERRor?;SYST:ERR?").orElseThrow())
                .startsWith(code)
                .endsWith(";+0,\"No error\"");
    }

    @Property(seed = "1")
    void survivesAnyArgument(@ForAll String text) {
        for (String header : new String[] {"", "VOLT ", "DATA:ARB ", "ROUT:CLOS (@", "OUTP "}) {
            generator.execute(header + text);
        }
        assertThat(generator.execute("*OPC?")).contains("1");
    }
}
