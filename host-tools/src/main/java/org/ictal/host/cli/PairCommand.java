package org.ictal.host.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.ictal.firmware.pairing.HostKey;
import org.ictal.firmware.pairing.SigningKey;
import org.ictal.host.link.Card;
import org.ictal.host.link.KeyFolder;
import org.ictal.host.link.LinkClient;
import org.ictal.host.link.Wearable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

@Command(name = "pair", description = "Have a wearable trust this host. Makes the host's key if there is none.")
final class PairCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Mixin
    private WearableOptions route;

    @Option(names = "--add", paramLabel = "FILE", description = "Enrol another host instead, given its host.pub.")
    private @Nullable Path other;

    @Option(names = "--remove", paramLabel = "FINGERPRINT", description = "Stop trusting a host that 'status' lists.")
    private @Nullable String fingerprint;

    @Option(names = "--name", paramLabel = "NAME", description = "Labels a new key (default: the user's name).")
    private String name = System.getProperty("user.name");

    @Override
    public Integer call() throws IOException {
        Optional<Path> card = route.card();
        if (other != null && fingerprint != null) {
            throw new ParameterException(spec.commandLine(), "Give --add or --remove, not both.");
        }
        if (fingerprint != null) {
            try (Wearable wearable = route.open()) {
                wearable.removeHost(fingerprint);
            }
            spec.commandLine().getOut().println("The wearable no longer trusts " + fingerprint + ".");
        } else if (other != null) {
            HostKey host = KeyFolder.readPublic(other);
            try (Wearable wearable = card.isPresent() ? anyCard(card.get()) : route.open()) {
                report(host, wearable.addHost(host));
            }
        } else if (card.isPresent()) {
            Card mounted = anyCard(card.get());
            HostKey host = ownKey().host();
            report(host, mounted.addHost(host));
        } else {
            SigningKey key = ownKey();
            try (LinkClient wearable = route.link(key, true)) {
                report(key.host(), wearable.isNewlyPaired());
            }
        }
        return ExitCode.OK;
    }

    /** A card may be paired before its first start, so the data folder need not exist yet. */
    private Card anyCard(Path folder) throws IOException {
        Path parent = folder.toAbsolutePath().getParent();
        if (Files.notExists(folder) && parent != null && Files.isDirectory(parent)) {
            Files.createDirectory(folder);
        }
        Card card = new Card(folder);
        if (!card.isInUse()) {
            spec.commandLine()
                    .getErr()
                    .println("ictal: warning: no wearable has used " + folder
                            + " yet. Check that it is the data folder.");
        }
        return card;
    }

    private SigningKey ownKey() throws IOException {
        KeyFolder keys = KeyFolder.ofThisUser();
        boolean existed = keys.hasKey();
        SigningKey key = keys.requireOrMake(name);
        if (!existed) {
            spec.commandLine()
                    .getErr()
                    .println("Made this host's key, " + keys.secretFile() + ". Its public half is " + keys.publicFile()
                            + ".");
        }
        return key;
    }

    private void report(HostKey host, boolean added) {
        spec.commandLine().getOut().println((added ? "Paired: " : "Already paired: ") + host);
    }
}
