package org.ictal.host.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import org.ictal.core.IctalException;
import org.ictal.firmware.config.LinkSettings;
import org.ictal.firmware.link.SerialWire;
import org.ictal.firmware.pairing.SigningKey;
import org.ictal.host.link.Card;
import org.ictal.host.link.KeyFolder;
import org.ictal.host.link.LinkClient;
import org.ictal.host.link.Wearable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** How a command reaches the wearable. */
final class WearableOptions {
    @Spec(Spec.Target.MIXEE)
    private CommandSpec spec;

    @Option(names = "--port", paramLabel = "PORT", description = "The wearable's serial link, such as /dev/ttyACM0.")
    private @Nullable Path port;

    @Option(
            names = "--card",
            paramLabel = "DIR",
            description = "In place of --port: its data folder on a mounted card, or the card's root.")
    private @Nullable Path card;

    @Option(names = "--baud", paramLabel = "N", description = "For a UART, the wearable's link.baud (default: 115200).")
    private int baud = SerialWire.DEFAULT_BAUD;

    /** Empty if the link is to be used. Throws if the options do not go together. */
    Optional<Path> card() {
        if ((port == null) == (card == null)) {
            throw new ParameterException(spec.commandLine(), "Give either --port PORT or --card DIR.");
        }
        checkBaud(spec, baud);
        return Optional.ofNullable(card);
    }

    static void checkBaud(CommandSpec spec, int baud) {
        if (baud < LinkSettings.SLOWEST_BAUD || baud > LinkSettings.FASTEST_BAUD) {
            throw new ParameterException(
                    spec.commandLine(),
                    "--baud must be from " + LinkSettings.SLOWEST_BAUD + " to " + LinkSettings.FASTEST_BAUD + ".");
        }
    }

    Wearable open() throws IOException {
        Optional<Path> folder = card();
        if (folder.isEmpty()) {
            return link(KeyFolder.ofThisUser().require(), false);
        }
        Card mounted = new Card(folder.get());
        if (!mounted.isInUse()) {
            throw new IctalException(folder.get() + " is not paired and holds no journal, so it is no wearable's data"
                    + " folder yet. Check that the card is mounted, or run 'ictal pair' on it first.");
        }
        return mounted;
    }

    LinkClient link(SigningKey key, boolean pairing) throws IOException {
        return LinkClient.open(Objects.requireNonNull(port), baud, key, pairing);
    }
}
