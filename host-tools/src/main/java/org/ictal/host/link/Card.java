package org.ictal.host.link;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.ictal.core.IctalException;
import org.ictal.firmware.advice.Advice;
import org.ictal.firmware.link.Records;
import org.ictal.firmware.pairing.HostKey;
import org.ictal.firmware.slots.Slots;
import org.ictal.firmware.system.Disk;
import org.ictal.host.progress.Progress;

/** A wearable's data folder on a mounted card. Whoever can write to it can pair, so it asks for no login. */
public final class Card implements Wearable {
    private static final String FROM_THE_ROOT = "var/lib/ictal";

    private final Path dataFolder;
    private final Slots slots;
    private final Records records;

    /** Takes the data folder, or the root of a card on which the package is installed. */
    public Card(Path folder) {
        if (!Files.isDirectory(folder)) {
            throw new IctalException(
                    folder + " is not a folder. Mount the card, and give its root or its " + FROM_THE_ROOT + ".");
        }
        dataFolder = Files.isDirectory(folder.resolve(FROM_THE_ROOT)) ? folder.resolve(FROM_THE_ROOT) : folder;
        if (!Files.isReadable(dataFolder) || !Files.isExecutable(dataFolder)) {
            throw new IctalException("no permission to read " + dataFolder
                    + ", which belongs to the wearable's own user. docs/flashing.md shows how to use sudo.");
        }
        slots = new Slots(dataFolder, Disk.REAL);
        records = new Records(dataFolder);
    }

    /** False if neither a firmware nor a pairing has left a trace, as in a mount point with no card. */
    public boolean isInUse() {
        return Stream.of("journal", "hosts", "models", "clips")
                .map(dataFolder::resolve)
                .anyMatch(Files::isDirectory);
    }

    public boolean knowsItsAmplifier() throws IOException {
        return slots.amplifier().isPresent();
    }

    @Override
    public Report report() throws IOException {
        return new Report(Optional.empty(), slots.inventory(), slots.hosts().paired());
    }

    @Override
    public boolean addHost(HostKey host) throws IOException {
        return slots.hosts().add(host);
    }

    @Override
    public void removeHost(String fingerprint) throws IOException {
        slots.hosts().remove(fingerprint);
    }

    @Override
    public void install(byte[] image, Progress progress) throws IOException {
        slots.install(image, slots.amplifier());
    }

    @Override
    public void rollback() throws IOException {
        slots.rollback();
    }

    @Override
    public void installAdviser(Advice role, byte[] image, Progress progress) throws IOException {
        slots.advice(role).install(image, slots.amplifier());
    }

    @Override
    public void removeAdviser(Advice role) throws IOException {
        slots.advice(role).remove();
    }

    @Override
    public List<Records.Item> records() throws IOException {
        return records.list("", Integer.MAX_VALUE);
    }

    @Override
    public void fetch(String name, OutputStream out, Progress.Task progress) throws IOException {
        try (InputStream in = Channels.newInputStream(records.open(name))) {
            progress.advance(in.transferTo(out));
        }
    }

    @Override
    public void close() {}
}
