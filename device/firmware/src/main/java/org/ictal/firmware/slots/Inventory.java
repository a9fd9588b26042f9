package org.ictal.firmware.slots;

import java.util.List;
import org.ictal.core.binary.ByteReader;
import org.ictal.core.binary.ByteWriter;

/**
 * What the slots hold.
 *
 * @param entries the confirmed model, and then the spare slot's if it has one
 * @param note why the last update did not stay; empty if it did
 */
public record Inventory(List<Entry> entries, String note) {
    /** Name, id and signer are empty for the configured model, and where {@code problem} is not. */
    public record Entry(Place place, Role role, String name, String id, String signer, String problem) {}

    public Entry confirmed() {
        return entries.get(0);
    }

    public boolean hasCandidate() {
        return entries.stream().anyMatch(entry -> entry.role().isCandidate());
    }

    public void write(ByteWriter out) {
        Fields.putList(out, entries, entry -> {
            Fields.putWord(out, entry.place());
            Fields.putWord(out, entry.role());
            List.of(entry.name(), entry.id(), entry.signer(), entry.problem())
                    .forEach(text -> Fields.putSentence(out, text));
        });
        Fields.putSentence(out, note);
    }

    public static Inventory read(ByteReader in) {
        List<Entry> entries = Fields.getList(
                in,
                () -> new Entry(
                        Fields.getWord(in, Place.class),
                        Fields.getWord(in, Role.class),
                        in.text(),
                        in.text(),
                        in.text(),
                        in.text()));
        if (entries.isEmpty()) {
            throw in.malformed("names no model");
        }
        return new Inventory(entries, in.text());
    }
}
