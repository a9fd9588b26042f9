package org.ictal.firmware.journal;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HexFormat;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.zip.CRC32;
import org.ictal.core.IctalException;
import org.ictal.firmware.event.Event;
import org.ictal.firmware.event.Stamp;
import org.ictal.firmware.event.Words;
import org.ictal.firmware.system.Json;

/**
 * One event as one line of JSON. The last member is the CRC-32 of the UTF-8 text before its comma, so
 * a line that was cut short or damaged is known and costs only itself.
 *
 * <pre>{"v":1,"kind":"mute","at":"...","run":"...","uptime":9.0,"time":7.0,"monitored":3.0,"crc":"1c291ca3"}</pre>
 */
final class JournalLine {
    static final int VERSION = 1;

    private static final String CRC_MEMBER = ",\"crc\":\"";

    private JournalLine() {}

    static String encode(Event event) {
        Stamp stamp = event.stamp();
        Json json = new Json()
                .put("v", VERSION)
                .put("kind", Words.of(event.kind()))
                .put("at", stamp.at().truncatedTo(ChronoUnit.MILLIS).toString())
                .put("run", stamp.run())
                .put("uptime", stamp.uptimeSeconds())
                .put("time", stamp.signalSeconds())
                .put("monitored", stamp.monitoredSeconds());
        event.fields().forEach(json::put);
        String object = json.toString();
        return seal(object.substring(0, object.length() - 1));
    }

    static boolean isIntact(String line) {
        int crcAt = line.lastIndexOf(CRC_MEMBER);
        return crcAt > 0 && line.equals(seal(line.substring(0, crcAt)));
    }

    /**
     * Empty if the line is damaged, or of a kind that a later firmware added.
     *
     * @throws IctalException if the line is intact but in a later format
     */
    static Optional<Event> decode(String line) {
        if (!isIntact(line)) {
            return Optional.empty();
        }
        try {
            Map<String, String> fields = Json.parse(line);
            int version = Integer.parseInt(take(fields, "v"));
            if (version > VERSION) {
                throw new IctalException("the journal is in format " + version + ", and this program reads up to "
                        + VERSION + ". Update Ictal.");
            }
            Optional<Event.Kind> kind = Words.parse(Event.Kind.class, take(fields, "kind"));
            Stamp stamp = new Stamp(
                    take(fields, "run"),
                    Instant.parse(take(fields, "at")),
                    Double.parseDouble(take(fields, "uptime")),
                    Double.parseDouble(take(fields, "time")),
                    Double.parseDouble(take(fields, "monitored")));
            fields.remove("crc");
            return kind.map(known -> new Event(known, stamp, fields));
        } catch (IOException | NumberFormatException | DateTimeException malformed) {
            return Optional.empty();
        }
    }

    private static String take(Map<String, String> fields, String name) {
        return Objects.requireNonNullElse(fields.remove(name), "");
    }

    private static String seal(String head) {
        CRC32 crc = new CRC32();
        crc.update(head.getBytes(StandardCharsets.UTF_8));
        return head + CRC_MEMBER + HexFormat.of().toHexDigits((int) crc.getValue()) + "\"}";
    }
}
