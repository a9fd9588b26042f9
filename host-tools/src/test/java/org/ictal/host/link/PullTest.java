package org.ictal.host.link;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Map;
import org.ictal.firmware.link.Records;
import org.ictal.host.progress.Progress;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PullTest {
    private static final String JOURNAL = "journal/00000001.jsonl";
    private static final String CLIP = "clips/first.edf";
    private static final String PRIVATE = "The wearer's EEG. ";

    @TempDir
    Path data;

    @TempDir
    Path out;

    private Tether tether;

    @BeforeEach
    void fillTheCard() throws IOException {
        tether = Tether.paired(data);
        write(JOURNAL, "one\n");
        write(CLIP, PRIVATE.repeat(500));
        write("clips/growing.spool", "unfinished");
        write("outbox/webhook/1.json", "a message");
        write("recordings/night.bdf", "all of it");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void fetchesWhatIsNewOrChangedByLinkOrCard(boolean byLink) throws IOException {
        Wearable wearable = byLink ? tether.logIn(Tether.OWNER) : new Card(data);
        assertThat(pull(wearable, false)).containsExactly(JOURNAL, CLIP);
        assertThat(pull(wearable, false)).isEmpty();

        write(JOURNAL, "one\ntwo\n");
        Files.setLastModifiedTime(write(CLIP, PRIVATE.replace('.', '!').repeat(500)), FileTime.fromMillis(1000));

        assertThat(pull(wearable, true)).containsExactly(JOURNAL, CLIP, "recordings/night.bdf");
        assertThat(Tether.contents(data)).containsAllEntriesOf(Tether.contents(out));
        assertThat(Tether.contents(out)).hasSize(3);
    }

    @Test
    void listsMoreFilesThanOneReplyHolds() throws IOException {
        for (int clip = 0; clip < 150; clip++) {
            write("clips/" + clip + ".edf", "");
        }
        assertThat(tether.logIn(Tether.OWNER).records()).hasSize(153).doesNotHaveDuplicates();
    }

    @Test
    void aCutAtAnyFrameLeavesOnlyWholeFilesAndNothingCrossesInTheClear() throws IOException {
        pull(tether.logIn(Tether.OWNER), false);
        List<byte[]> traffic = List.copyOf(tether.traffic);
        assertThat(traffic)
                .hasSizeGreaterThan(15)
                .noneMatch(frame -> new String(frame, StandardCharsets.ISO_8859_1).contains(PRIVATE));
        Map<Path, String> whole = Tether.contents(out);

        for (int frame = 0; frame < traffic.size(); frame++) {
            int cutAt = frame;
            Path folder = Files.createDirectory(out.resolve("cut-" + cutAt));
            tether.lay((index, bytes) -> index < cutAt ? bytes : new byte[0]);

            assertThatThrownBy(() -> new Puller(tether.logIn(Tether.OWNER), folder).pull(false, Progress.SILENT))
                    .isInstanceOf(IOException.class);

            assertThat(whole.entrySet()).containsAll(Tether.contents(folder).entrySet());
        }
    }

    @Test
    void anotherWearablesFolderIsLeftAsItIs() throws IOException {
        Files.writeString(Files.createDirectory(out.resolve("journal")).resolve("00000001.jsonl"), "else\n");
        Map<Path, String> before = Tether.contents(out);

        assertThatThrownBy(() -> pull(new Card(data), false)).hasMessageContaining("another wearable's journal");

        assertThat(Tether.contents(out)).isEqualTo(before);
    }

    @ParameterizedTest
    @ValueSource(strings = {"outbox/webhook/1.json", "clips/growing.spool", "clips/../journal/00000001.jsonl"})
    void servesNothingButRecords(String name) throws IOException {
        LinkClient link = tether.logIn(Tether.OWNER);

        assertThatThrownBy(() -> link.fetch(name, OutputStream.nullOutputStream(), Progress.SILENT.begin("", 0)))
                .hasMessageContaining("not the name of");
    }

    @Test
    void followsNoLinkOnACard(@TempDir Path card) throws IOException {
        Files.createSymbolicLink(card.resolve("journal"), data.resolve("journal"));
        Files.createSymbolicLink(Files.createDirectory(card.resolve("clips")).resolve("a.edf"), data.resolve(CLIP));

        assertThat(pull(new Card(card), false)).isEmpty();
    }

    private List<String> pull(Wearable wearable, boolean withRecordings) throws IOException {
        return new Puller(wearable, out)
                .pull(withRecordings, Progress.SILENT).fetched().stream()
                        .map(Records.Item::name)
                        .toList();
    }

    private Path write(String name, String text) throws IOException {
        Files.createDirectories(data.resolve(name).getParent());
        return Files.writeString(data.resolve(name), text);
    }
}
