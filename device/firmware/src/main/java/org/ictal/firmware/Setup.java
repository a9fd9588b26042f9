package org.ictal.firmware;

import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Optional;
import org.ictal.core.IctalException;
import org.ictal.firmware.carer.Carer;
import org.ictal.firmware.config.Configuration;
import org.ictal.firmware.pipeline.ModelSource;
import org.ictal.firmware.pipeline.NamedModel;
import org.ictal.firmware.system.Folders;

/** All that the command line and the configuration decide. Making it checks them, and opens no port or pin. */
record Setup(Configuration configuration, Wiring wiring, ModelSource configured, Device.Ports ports) {
    static Setup of(Arguments arguments) throws IOException {
        Configuration configuration = arguments
                .get(Arguments.CONFIG)
                .map(file -> Configuration.read(Path.of(file)))
                .orElseGet(() -> Configuration.parse(""));
        Carer.check(configuration.carer());
        Wiring wiring = new Wiring(arguments, configuration);
        ModelSource configured = new NamedModel(arguments.get(Arguments.MODEL).orElse(configuration.model()));
        // Only the configured model may name the electrodes: flashing cannot change how they are wired.
        return new Setup(configuration, wiring, configured, wiring.connect(configured));
    }

    /** What is wrong as things stand now; empty if nothing is. */
    static Optional<String> mistakeIn(Arguments arguments) throws IOException {
        try {
            Setup unused = of(arguments);
            return Optional.empty();
        } catch (IctalException | InvalidPathException mistake) {
            return Optional.of(Folders.reason(mistake));
        }
    }
}
