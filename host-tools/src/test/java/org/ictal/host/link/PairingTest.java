package org.ictal.host.link;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.ictal.core.alarm.State;
import org.ictal.core.binary.ByteReader;
import org.ictal.core.binary.ByteWriter;
import org.ictal.firmware.link.Frame;
import org.ictal.firmware.link.FrameScanner;
import org.ictal.firmware.link.Request;
import org.ictal.firmware.link.Wire;
import org.ictal.firmware.pairing.HostKey;
import org.ictal.firmware.pairing.SigningKey;
import org.ictal.firmware.slots.Fields;
import org.ictal.host.progress.Progress;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Who may use the link. */
class PairingTest {
    private static final SigningKey OWNER = Tether.OWNER;
    private static final SigningKey OTHER = SigningKey.generate("other");
    private static final String NOT_PAIRED = "this host is not paired";

    @TempDir
    Path data;

    @Test
    void aNewWearableServesNobodyUntilItsFirstHostPairsAndThenTakesNoSecond() throws IOException {
        Tether tether = new Tether(data);
        assertThatThrownBy(() -> tether.logIn(OWNER)).hasMessageContaining("not paired with any host yet");

        assertThat(tether.pair(OWNER).isNewlyPaired()).isTrue();
        assertThat(tether.reboot().pair(OWNER).isNewlyPaired()).isFalse();

        assertThatThrownBy(() -> tether.pair(OTHER)).hasMessageContaining(NOT_PAIRED);
        assertThat(tether.slots.hosts().paired()).containsExactly(OWNER.host());
    }

    @Test
    void aPairedHostOrTheCardAddsAnotherAndARemovedHostIsShutOut() throws IOException {
        Tether tether = Tether.paired(data);
        SigningKey third = SigningKey.generate("third");
        assertThat(tether.logIn(OWNER).addHost(OTHER.host())).isTrue();
        assertThat(new Card(data).addHost(third.host())).isTrue();
        assertThat(tether.logIn(third).report().hosts()).hasSize(3);

        LinkClient leaving = tether.logIn(OTHER);
        leaving.removeHost(OTHER.host().fingerprint());

        assertThatThrownBy(leaving::records).hasMessageContaining("no paired host");
        assertThatThrownBy(() -> tether.pair(OTHER)).hasMessageContaining(NOT_PAIRED);
    }

    @Test
    void theLastHostCannotBeRemovedAndADamagedKeyDoesNotOpenTheWearable() throws IOException {
        Tether tether = Tether.paired(data);
        String fingerprint = OWNER.host().fingerprint();
        assertThatThrownBy(() -> tether.logIn(OWNER).removeHost(fingerprint)).hasMessageContaining("only paired host");

        Files.writeString(data.resolve("hosts/" + fingerprint + ".pub"), "ictal-ho");

        assertThatThrownBy(() -> tether.pair(OTHER)).hasMessageContaining(NOT_PAIRED);
        new Card(data).addHost(OWNER.host());
        assertThat(tether.logIn(OWNER).report().hosts()).containsExactly(OWNER.host());
    }

    @Test
    void anUnpairedHostIsRefusedEveryRequest() throws IOException {
        Tether tether = Tether.paired(data);
        tether.logIn(OWNER).vitals();
        Map<Path, String> before = Tether.contents(data);
        Exchange session = new Exchange(tether.hostEnd(), tether);
        EnumSet<Request> logins = EnumSet.of(Request.LOGIN, Request.PAIR);
        for (Request login : logins) {
            assertThat(refusal(session, login, claim(OTHER.host(), OTHER.sign(session.transcript()))))
                    .contains(NOT_PAIRED);
            assertThat(refusal(session, login, claim(OWNER.host(), OTHER.sign(session.transcript()))))
                    .contains("not signed for this session");
        }

        for (Request request : EnumSet.complementOf(logins)) {
            assertThat(refusal(session, request, out -> out.text(OTHER.host().toText())))
                    .as(request.name())
                    .isEqualTo("no paired host has logged in.");
        }
        assertThat(Tether.contents(data)).isEqualTo(before);
    }

    @Test
    void aPairedHostCannotInstallWhatAnotherSigned() throws IOException {
        LinkClient link = Tether.paired(data).logIn(OWNER);
        Map<Path, String> before = Tether.contents(data);

        assertThatThrownBy(() -> link.install(Tether.imageSignedBy(OTHER), Progress.SILENT))
                .hasMessageContainingAll("foreign", OTHER.host().fingerprint());

        assertThat(Tether.contents(data)).isEqualTo(before);
    }

    @Test
    void aRecordedFlashDoesNothingWhenPlayedAgainInItsOwnSessionOrAfresh() throws IOException {
        Tether tether = Tether.paired(data);
        LinkClient link = tether.logIn(OWNER);
        link.install(Tether.imageSignedBy(OWNER), Progress.SILENT);
        List<byte[]> questions = IntStream.range(0, tether.traffic.size() / 2)
                .mapToObj(turn -> tether.traffic.get(2 * turn))
                .toList();
        List<byte[]> requests = questions.subList(1, questions.size());
        link.rollback();
        Map<Path, String> before = Tether.contents(data);

        assertThat(play(tether, requests)).hasSameSizeAs(requests).containsOnly(Frame.STRANGER);
        assertThat(play(tether, questions.subList(0, 1))).containsExactly(Frame.CHALLENGE);
        assertThat(play(tether, requests)).hasSameSizeAs(requests).containsOnly(Frame.STRANGER);

        assertThat(tether.wear(2, State.OK).model()).isEqualTo(Tether.OLD.name());
        assertThat(Tether.contents(data)).isEqualTo(before);
    }

    @Test
    void aLoginIsGoodForOneSessionOnly() throws IOException {
        Tether tether = Tether.paired(data);
        byte[] earlier = OWNER.sign(new Exchange(tether.hostEnd(), tether).transcript());

        Exchange later = new Exchange(tether.hostEnd(), tether);

        assertThat(refusal(later, Request.LOGIN, claim(OWNER.host(), earlier))).contains("not signed for this session");
    }

    @Test
    void aHostsKeyIsMadeOncePrivatelyAndNeverReplaced() throws IOException {
        KeyFolder keys = new KeyFolder(data.resolve("ictal"));
        assertThatThrownBy(keys::require).hasMessageContaining("ictal pair");

        HostKey made = keys.requireOrMake("Zoë's\nlaptop").host();

        assertThat(made.name()).isEqualTo("Zoë's laptop");
        assertThat(keys.requireOrMake("again").host()).isEqualTo(made);
        assertThat(KeyFolder.readPublic(keys.publicFile())).isEqualTo(made);
        assertThatThrownBy(() -> KeyFolder.readPublic(keys.secretFile())).hasMessageContaining("not a public key");

        Files.setPosixFilePermissions(keys.secretFile(), PosixFilePermissions.fromString("rw-r--r--"));
        assertThatThrownBy(keys::require).hasMessageContaining("chmod 600");

        Files.writeString(keys.secretFile(), "ictal-secret-1 AAAA");
        assertThatThrownBy(() -> keys.requireOrMake("again")).hasMessageContaining("damaged");
        assertThat(keys.secretFile()).usingCharset(StandardCharsets.UTF_8).hasContent("ictal-secret-1 AAAA");
    }

    private static Consumer<ByteWriter> claim(HostKey host, byte[] signature) {
        return out -> {
            out.text(host.toText());
            out.bytes(signature);
        };
    }

    private static String refusal(Exchange session, Request request, Consumer<ByteWriter> fields) throws IOException {
        ByteWriter out = new ByteWriter();
        Fields.putWord(out, request);
        fields.accept(out);
        ByteReader reply = new ByteReader(session.call(out.toBytes(), Exchange.PATIENCE_SECONDS), "the reply");
        assertThat(reply.u8()).as(request.name()).isEqualTo(Request.REFUSED);
        String reason = reply.text();
        reply.expectEnd();
        return reason;
    }

    /** The kinds of the frames that come back. */
    private static List<Integer> play(Tether tether, List<byte[]> frames) throws IOException {
        Wire wire = tether.hostEnd();
        for (byte[] frame : frames) {
            wire.write(frame);
        }
        byte[] answers = new byte[Request.CHUNK_BYTES];
        return new FrameScanner()
                .scan(answers, wire.read(answers)).stream().map(Frame::kind).toList();
    }
}
