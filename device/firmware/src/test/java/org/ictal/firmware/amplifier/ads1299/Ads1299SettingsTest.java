package org.ictal.firmware.amplifier.ads1299;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.ictal.core.IctalException;
import org.ictal.firmware.amplifier.ads1299.Ads1299Settings.Chip;
import org.junit.jupiter.api.Test;

class Ads1299SettingsTest {
    private final Ads1299Settings pieeg16 = Ads1299Settings.preset("pieeg16");

    private static void assertRefused(ThrowingCallable settings, String reason) {
        assertThatThrownBy(settings).isInstanceOf(IctalException.class).hasMessageContaining(reason);
    }

    @Test
    void presetsTakeThePinsOfThePieeg() {
        assertThat(Ads1299Settings.preset("pieeg8").pins()).containsExactly(26);
        assertThat(pieeg16.pins()).containsExactly(26, 19);
        assertThat(pieeg16.channels()).isEqualTo(16);
    }

    @Test
    void namesABadValue() {
        assertRefused(() -> Ads1299Settings.preset("pieeg"), "pieeg8 or pieeg16");
        assertRefused(() -> pieeg16.withGain(16), "not 16");
        assertRefused(() -> pieeg16.withSpeedHz(8_000_000), "to 4000000");
        assertRefused(() -> new Ads1299Settings(0, pieeg16.chips(), 19, 12, 1_000_000), "must differ");
        assertRefused(() -> new Ads1299Settings(0, List.of(new Chip(0), new Chip(0)), 26, 12, 1_000_000), "its own");
    }
}
