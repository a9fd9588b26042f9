package org.ictal.host.link;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import org.ictal.core.alarm.State;
import org.ictal.firmware.link.Frame;
import org.ictal.firmware.slots.Image;
import org.ictal.firmware.slots.Place;
import org.ictal.firmware.slots.Trial;
import org.ictal.host.progress.Progress;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The real host against the real firmware's link, over a cable that fails at each frame in turn. */
class LinkCutTest {
    private static final byte[] IMAGE = Tether.imageSignedBy(Tether.OWNER);
    /** A question and an answer each for hello, login, begin, two writes and install. */
    private static final int FRAMES = 12;

    private static final int WHOLE_TRIAL_SECONDS = (int) Trial.SECONDS + 1;

    @TempDir
    Path scratch;

    enum Mishap {
        LOST,
        GARBLED,
        DOUBLED;

        byte[] befall(byte[] frame) {
            frame[frame.length / 2] ^= (byte) (this == GARBLED ? 1 : 0);
            return switch (this) {
                case LOST -> new byte[0];
                case GARBLED -> frame;
                case DOUBLED ->
                    ByteBuffer.allocate(2 * frame.length).put(frame).put(frame).array();
            };
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.5})
    void aCutChangesNothingUntilTheLastQuestionHasArrived(double shareOfTheFrame) throws IOException {
        for (int frame = 0; frame < FRAMES; frame++) {
            int cutAt = frame;
            Tether tether = Tether.paired(scratch.resolve("cut-" + cutAt));
            Map<Path, String> before = Tether.contents(tether.data);
            tether.lay((index, bytes) -> index < cutAt
                    ? bytes
                    : Arrays.copyOf(bytes, index == cutAt ? (int) (shareOfTheFrame * bytes.length) : 0));

            assertThatThrownBy(() -> flash(tether))
                    .isInstanceOf(IOException.class)
                    .hasMessageContaining(cutAt < FRAMES - 2 ? "Check the cable" : "may have been made");

            if (cutAt < FRAMES - 1) {
                assertThat(Tether.contents(tether.data)).isEqualTo(before);
                assertThat(tether.model()).isEqualTo(Tether.OLD.name());
                tether.lay(Tether.Cable.SOUND);
                flash(tether);
                assertThat(tether.traffic).hasSize(FRAMES);
            }
            assertThat(tether.wear(WHOLE_TRIAL_SECONDS, State.OK).reboot().model())
                    .isEqualTo(Tether.NEW);
        }
    }

    @ParameterizedTest
    @EnumSource
    void aMishapToAnyOneFrameIsMadeGood(Mishap mishap) throws IOException {
        for (int frame = 0; frame < FRAMES; frame++) {
            int unlucky = frame;
            Tether tether = Tether.paired(scratch.resolve("mishap-" + unlucky));
            tether.lay((index, bytes) -> index == unlucky ? mishap.befall(bytes) : bytes);

            flash(tether);

            assertThat(tether.data.resolve("models/a.slot")).hasBinaryContent(IMAGE);
            assertThat(tether.model()).isEqualTo(Tether.NEW);
        }
    }

    @Test
    void aRollbackWhoseAnswerIsLostGoesBackOneModelOnly() throws IOException {
        Tether tether = Tether.paired(scratch);
        for (int flashes = 0; flashes < 2; flashes++) {
            tether.slots.install(IMAGE, Optional.empty());
            tether.wear(WHOLE_TRIAL_SECONDS, State.OK);
        }
        LinkClient link = tether.logIn(Tether.OWNER);
        tether.lay((index, bytes) -> index == 1 ? new byte[0] : bytes);

        link.rollback();

        assertThat(link.report().slots().confirmed().place()).isEqualTo(Place.A);
    }

    @Test
    void aRestartOrAMinutesSilenceEndsTheSession() throws IOException {
        Tether tether = Tether.paired(scratch);
        LinkClient beforeRestart = tether.logIn(Tether.OWNER);
        tether.reboot();
        assertThatThrownBy(beforeRestart::vitals).hasMessageContaining("ended the session");

        LinkClient idle = tether.logIn(Tether.OWNER);
        tether.wear(59, State.OK);
        assertThat(idle.vitals().state()).isEqualTo(State.OK);
        tether.wear(61, State.OK);
        assertThatThrownBy(idle::vitals).hasMessageContaining("ended the session");
    }

    @Test
    void aWearableOfAnotherVersionIsNamedAsSuch() throws IOException {
        Tether tether = Tether.paired(scratch);
        tether.lay((index, bytes) -> index == 1 ? new Frame(2, Frame.STRANGER, 0, new byte[0]).toWire() : bytes);

        assertThatThrownBy(() -> tether.logIn(Tether.OWNER)).hasMessageContaining("speaks version 2");
    }

    @Test
    void anImageTooLargeToHoldIsRefusedBeforeItIsSent() throws IOException {
        Tether tether = Tether.paired(scratch);
        LinkClient link = tether.logIn(Tether.OWNER);
        tether.lay(Tether.Cable.SOUND);

        assertThatThrownBy(() -> link.install(new byte[Image.MAX_BYTES], Progress.SILENT))
                .hasMessageContaining("over the memory budget");

        assertThat(tether.traffic).hasSize(2);
    }

    @Test
    void aCutDuringTheTrialIsNotReportedAsAFailedTransfer() throws IOException {
        Tether tether = Tether.paired(scratch);
        LinkClient link = tether.logIn(Tether.OWNER);
        link.install(IMAGE, Progress.SILENT);
        tether.reboot();

        assertThatThrownBy(() -> TrialWatch.follow(link, Progress.SILENT))
                .hasMessageContainingAll("was installed", "ictal status");
    }

    private static void flash(Tether tether) throws IOException {
        tether.logIn(Tether.OWNER).install(IMAGE, Progress.SILENT);
    }
}
