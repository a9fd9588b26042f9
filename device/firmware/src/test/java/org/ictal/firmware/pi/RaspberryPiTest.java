package org.ictal.firmware.pi;

import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import org.ictal.core.IctalException;
import org.junit.jupiter.api.Test;

class RaspberryPiTest {
    @Test
    void saysSoOffAPi() {
        assumeFalse(RaspberryPi.isPresent(), "this computer is a Raspberry Pi");

        assertThatThrownBy(RaspberryPi::open)
                .isInstanceOf(IctalException.class)
                .hasMessageContaining("need a Raspberry Pi");
    }
}
