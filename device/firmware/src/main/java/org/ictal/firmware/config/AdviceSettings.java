package org.ictal.firmware.config;

import java.util.Optional;

/** The files of the advisory models. A flashed model takes the place of the one named here. */
public record AdviceSettings(Optional<String> typeModel, Optional<String> riskModel) {
    static AdviceSettings from(ConfigFile file) {
        return new AdviceSettings(file.text("advice.type_model"), file.text("advice.risk_model"));
    }
}
