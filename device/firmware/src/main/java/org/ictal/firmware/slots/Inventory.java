package org.ictal.firmware.slots;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.ictal.core.binary.ByteReader;
import org.ictal.core.binary.ByteWriter;
import org.ictal.firmware.advice.Advice;

/**
 * What the slots hold.
 *
 * @param entries the confirmed detector, and then the spare slot's if it has one
 * @param note why the last update did not stay; empty if it did
 * @param advisers the flashed model of each role that has one
 */
public record Inventory(List<Entry> entries, String note, Map<Advice, Entry> advisers) {
    /** Name, id and signer are empty for the configured model, and where {@code problem} is not. */
    public record Entry(Place place, Role role, String name, String id, String signer, String problem) {
        static Entry of(Place place, Role role, Image image) {
            return new Entry(
                    place, role, image.name(), image.id(), image.signer().fingerprint(), "");
        }

        static Entry unusable(Place place, Role role, String problem) {
            return new Entry(place, role, "", "", "", problem);
        }

        private void write(ByteWriter out) {
            Fields.putWord(out, place);
            Fields.putWord(out, role);
            List.of(name, id, signer, problem).forEach(text -> Fields.putSentence(out, text));
        }

        private static Entry read(ByteReader in) {
            return new Entry(
                    Fields.getWord(in, Place.class),
                    Fields.getWord(in, Role.class),
                    in.text(),
                    in.text(),
                    in.text(),
                    in.text());
        }
    }

    public Entry confirmed() {
        return entries.get(0);
    }

    public boolean hasCandidate() {
        return entries.stream().anyMatch(entry -> entry.role().isCandidate());
    }

    public void write(ByteWriter out) {
        Fields.putList(out, entries, entry -> entry.write(out));
        Fields.putSentence(out, note);
        Fields.putList(out, List.copyOf(advisers.entrySet()), adviser -> {
            Fields.putWord(out, adviser.getKey());
            adviser.getValue().write(out);
        });
    }

    public static Inventory read(ByteReader in) {
        List<Entry> entries = Fields.getList(in, () -> Entry.read(in));
        if (entries.isEmpty()) {
            throw in.malformed("names no model");
        }
        String note = in.text();
        Map<Advice, Entry> advisers = new EnumMap<>(Advice.class);
        Fields.getList(in, () -> Map.entry(Fields.getWord(in, Advice.class), Entry.read(in)))
                .forEach(adviser -> advisers.put(adviser.getKey(), adviser.getValue()));
        return new Inventory(entries, note, advisers);
    }
}
