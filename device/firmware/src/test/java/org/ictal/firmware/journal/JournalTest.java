package org.ictal.firmware.journal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.ictal.firmware.event.Event;
import org.ictal.firmware.event.Fault;
import org.ictal.firmware.event.Response;
import org.ictal.firmware.event.Stamp;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class JournalTest {
    /** Written by the first release, and to be read by every later one. Python's zlib made the checksums. */
    private static final Path FIXTURE = Path.of("src/test/resources/data-v1");

    @TempDir
    Path data;

    @Test
    void readsTheFirstFormat() throws IOException {
        History history = History.read(FIXTURE);

        assertThat(history.damagedLines()).isEqualTo(1);
        assertThat(history.monitoredSeconds()).isEqualTo(410 + 100);
        assertThat(history.runs()).extracting(History.Run::stoppedCleanly).containsExactly(false, true);
        assertThat(history.episodes()).singleElement().satisfies(episode -> {
            // The clock was set after the alarm, and the alarm takes the corrected date.
            assertThat(episode.start()).isEqualTo("2026-03-01T22:01:42Z");
            assertThat(episode.durationSeconds()).hasValue(40);
            assertThat(episode.response()).isEqualTo(Response.FALSE_ALARM);
            assertThat(episode.modelId()).isEqualTo("0badcafe");
        });
        assertThat(history.faults())
                .containsExactly(new History.FaultSpan(
                        Fault.NOT_WORN,
                        "No electrode gives EEG.",
                        Instant.parse("2026-03-01T22:03:22Z"),
                        Instant.parse("2026-03-01T22:04:52Z")));
        assertThat(LastRun.read(FIXTURE)).isEqualTo(LastRun.NONE);
    }

    @Test
    void cutAtAnyByteItKeepsEveryWholeLineAndCarriesOn() throws IOException {
        Journal journal = new Journal(data);
        journal.append(alarm("a"));
        journal.append(alarm("b"));
        Path segment = Segments.numbered(data, 1);
        byte[] whole = Files.readAllBytes(segment);
        int lineBytes = whole.length / 2;

        for (int length = 0; length <= whole.length; length++) {
            Files.write(segment, Arrays.copyOf(whole, length));
            List<String> expected = new ArrayList<>(List.of("a", "b").subList(0, (length + 1) / lineBytes));
            assertThat(LastRun.read(data).unanswered())
                    .isEqualTo(expected.isEmpty() ? "" : expected.get(expected.size() - 1));

            new Journal(data).append(alarm("c"));
            expected.add("c");
            assertThat(History.read(data).episodes())
                    .extracting(History.Episode::id)
                    .isEqualTo(expected);
        }
    }

    @Test
    void dropsItsOldestSegmentsToStayBounded() throws IOException {
        Journal journal = new Journal(data, 1000, 4000);
        for (int i = 0; i < 100; i++) {
            journal.append(alarm("e" + i));
        }
        assertThat(Segments.list(data).stream()
                        .mapToLong(file -> file.toFile().length())
                        .sum())
                .isBetween(2000L, 4200L);
        assertThat(History.read(data).episodes())
                .extracting(History.Episode::id)
                .endsWith("e98", "e99")
                .doesNotContain("e0");
    }

    @Test
    void refusesALaterFormatByName() throws IOException {
        Files.createDirectories(Segments.folder(data));
        Files.writeString(Segments.numbered(data, 1), "{\"v\":2,\"crc\":\"f3c5c2f2\"}\n");
        assertThatThrownBy(() -> History.read(data)).hasMessageContaining("format 2");
    }

    @Test
    void aJournalThatWasConvertedIsRefusedAndNotReadAsEmpty() throws IOException {
        Files.createDirectories(Segments.folder(data));
        Files.writeString(
                Segments.numbered(data, 1),
                JournalLine.encode(alarm("a")).concat("\n").repeat(2),
                StandardCharsets.UTF_16);
        assertThatThrownBy(() -> History.read(data)).hasMessageContaining("checksum");
    }

    @Property(seed = "1")
    void anyTextStaysOnItsLineAndComesBack(@ForAll String text) {
        String line = JournalLine.encode(alarm(text));
        assertThat(line).doesNotContain("\n", "\r");
        assertThat(JournalLine.decode(line)).hasValue(alarm(text));
    }

    @Property(seed = "2", tries = 500)
    void aFlippedBitIsNeverBelieved(@ForAll @IntRange(max = 10_000) int place, @ForAll @IntRange(max = 7) int bit) {
        byte[] line = JournalLine.encode(alarm("a")).getBytes(StandardCharsets.UTF_8);
        line[place % line.length] ^= (byte) (1 << bit);
        assertThat(JournalLine.decode(new String(line, StandardCharsets.UTF_8))).isEmpty();
    }

    private static Event alarm(String episode) {
        return new Event(
                Event.Kind.ALARM,
                new Stamp("run", Instant.EPOCH, 1, 2e7, 3.25),
                Map.of(Event.EPISODE, episode, Event.MODEL, "modèle"));
    }
}
