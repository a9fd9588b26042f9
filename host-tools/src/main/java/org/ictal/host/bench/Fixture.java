package org.ictal.host.bench;

import java.util.Optional;
import org.ictal.core.Require;

/** The equipment in front of the amplifier. With no router, every input is always on the generator. */
public record Fixture(Generator generator, Attenuator attenuator, Optional<Router> router) {
    String description() {
        return generator.description() + ", through " + Require.plain(attenuator.ratio()) + ":1, at most "
                + Require.plain(attenuator.ceilingVolts()) + " V peak to peak";
    }
}
