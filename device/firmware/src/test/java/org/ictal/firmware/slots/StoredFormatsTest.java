package org.ictal.firmware.slots;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Map;
import java.util.zip.CRC32;
import org.ictal.core.alarm.State;
import org.ictal.firmware.advice.Advice;
import org.ictal.firmware.advice.AdvisoryModel;
import org.ictal.firmware.pairing.HostKey;
import org.ictal.firmware.pairing.SigningKey;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Version 1 of each file, as src/test/python/flash_samples.py wrote it from the documented layouts. */
class StoredFormatsTest {
    private static final Path SAMPLES = Path.of("src/test/resources/flash-v1");
    private static final int VERSION_OFFSET = 8;

    @TempDir
    Path data;

    @BeforeEach
    void copyTheCard() throws IOException {
        Board.restore(Board.contents(SAMPLES.resolve("card")), data);
    }

    @Test
    void bootsFromACardOfTheFirstFormatAndRollsBack() throws IOException {
        Slots slots = new Slots(data, Board.PLAIN);
        assertThat(slots.amplifier()).hasValue(Board.AMPLIFIER);
        assertThat(slots.hosts().paired()).extracting(HostKey::name).containsExactly("RFC 8032 test 1");
        assertThat(slots.inventory().entries())
                .extracting(Inventory.Entry::place, Inventory.Entry::role, Inventory.Entry::name)
                .containsExactly(
                        tuple(Place.B, Role.CONFIRMED, "v1-network"), tuple(Place.A, Role.PREVIOUS, "v1-forest"));

        Board board = new Board(data);
        assertThat(board.model()).isEqualTo("v1-network");
        slots.rollback();
        assertThat(board.run(1, State.OK).model()).isEqualTo("v1-forest");
    }

    @Test
    void readsARiskModelOfTheFirstFormatAndItsCountOfStarts() throws IOException {
        Slots slots = new Slots(data, Board.PLAIN);
        AdviceSlots risk = slots.advice(Advice.RISK);
        assertThat(slots.inventory().advisers()).containsOnlyKeys(Advice.RISK);

        byte[] modelFile = risk.image(risk.state()).modelFile();
        assertThat(AdvisoryModel.check(modelFile, Advice.RISK.purpose()).name()).isEqualTo("v1-risk");
        assertThat(slots.files().of(Advice.RISK).unsettledStarts(risk.state())).isEqualTo(2);
    }

    @Test
    void opensAKeyOfTheFirstFormatAndSignsAsTheStandardSays() throws IOException {
        String text = Files.readString(SAMPLES.resolve("host.key"));

        SigningKey key = SigningKey.parse(text);

        assertThat(HexFormat.of().formatHex(key.sign(new byte[0]))).startsWith("e5564300c360ac729086e2cc806e828a");
        assertThat(key.toText()).isEqualTo(text);
        assertThat(data.resolve("hosts").resolve(key.host().fingerprint() + ".pub"))
                .hasContent(key.host().toText());
    }

    @Test
    void aStateOfALaterFormatIsNeitherFollowedNorOverwritten() throws IOException {
        Path file = data.resolve("models/state.0");
        ByteBuffer state = ByteBuffer.wrap(Files.readAllBytes(file)).order(ByteOrder.LITTLE_ENDIAN);
        int end = state.capacity() - Envelope.CHECKSUM_BYTES;
        CRC32 crc = new CRC32();
        crc.update(state.putShort(VERSION_OFFSET, (short) 2).array(), 0, end);
        Files.write(file, state.putInt(end, (int) crc.getValue()).array());

        Board board = new Board(data);
        Map<Path, byte[]> before = Board.contents(data);

        assertThat(board.model()).isEqualTo(Board.CONFIGURED);
        assertThat(board.keeper.standing().problem()).contains("format 2", "Update Ictal");
        assertThatThrownBy(() -> board.install(Files.readAllBytes(data.resolve("models/b.slot"))))
                .hasMessageContaining("format 2");
        assertThat(Board.contents(data)).containsAllEntriesOf(before);
    }
}
