package org.ictal.rig.pi;

import com.pi4j.io.gpio.digital.DigitalOutput;
import com.pi4j.io.gpio.digital.DigitalOutputBase;
import com.pi4j.io.gpio.digital.DigitalOutputConfig;
import com.pi4j.io.gpio.digital.DigitalOutputProviderBase;
import com.pi4j.io.gpio.digital.DigitalState;

/** An output that drives a pin of the emulated Pi. */
final class EmulatedOutput extends DigitalOutputBase {
    /** Makes them for Pi4J. */
    static final class Provider extends DigitalOutputProviderBase {
        private final EmulatedPi pi;

        Provider(EmulatedPi pi) {
            super("gpiod-digital-output", "Emulated digital outputs");
            this.pi = pi;
        }

        @Override
        public DigitalOutput create(DigitalOutputConfig config) {
            EmulatedOutput output = new EmulatedOutput(this, config, pi);
            context.registry().add(output);
            return output;
        }
    }

    private final EmulatedPi pi;

    private EmulatedOutput(Provider provider, DigitalOutputConfig config, EmulatedPi pi) {
        super(provider, config);
        this.pi = pi;
    }

    @Override
    public DigitalOutput state(DigitalState level) {
        pi.output(config.address(), level.isHigh());
        return super.state(level);
    }
}
