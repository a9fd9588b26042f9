package org.ictal.host.link;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Optional;
import org.ictal.firmware.advice.Advice;
import org.ictal.firmware.link.Records;
import org.ictal.firmware.link.Vitals;
import org.ictal.firmware.pairing.HostKey;
import org.ictal.firmware.slots.Inventory;
import org.ictal.host.progress.Progress;

/** A wearable, reached by its link or by its card. A refusal is an IctalException with the reason. */
public interface Wearable extends AutoCloseable {
    /** {@code vitals} is empty for a card, which cannot say what is running. */
    record Report(Optional<Vitals> vitals, Inventory slots, List<HostKey> hosts) {}

    Report report() throws IOException;

    /** Returns false if the host was paired already. */
    boolean addHost(HostKey host) throws IOException;

    void removeHost(String fingerprint) throws IOException;

    /** Leaves a signed detector in the spare slot, to go on trial. */
    void install(byte[] image, Progress progress) throws IOException;

    void rollback() throws IOException;

    /** Makes a signed model the one for its role, beside the detector. */
    void installAdviser(Advice role, byte[] image, Progress progress) throws IOException;

    void removeAdviser(Advice role) throws IOException;

    /** In order of name. */
    List<Records.Item> records() throws IOException;

    /** Copies a record, which may have grown since it was listed. */
    void fetch(String name, OutputStream out, Progress.Task progress) throws IOException;

    @Override
    void close();
}
