package org.ictal.host.monitor;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.ictal.core.alarm.State;
import org.ictal.core.model.ModelFile;
import org.ictal.firmware.event.Fault;
import org.ictal.firmware.link.LiveBatch;
import org.ictal.host.link.LinkClient;
import org.ictal.host.link.Tether;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The live view of a paired wearable. */
class WearableSourceTest {
    private final List<String> log = new ArrayList<>();
    private Tether tether;
    private Feed feed;
    private WearableSource source;

    @BeforeEach
    void watch(@TempDir Path data) throws IOException {
        tether = Tether.paired(data).wear(1, State.OK);
        feed = new Feed("Wearable", tether::seconds);
        source = new WearableSource(() -> tether.logIn(Tether.OWNER), feed, tether::seconds, log::add);
        source.step();
    }

    @Test
    void showsTheWearablesOwnStateScoreAndContacts() {
        assertThat(after(3, State.OK).state()).isEqualTo("OK");

        Snapshot alarm = after(2, State.ALARM);

        assertThat(alarm.state()).isEqualTo("ALARM");
        assertThat(alarm.signal().alarms()).isOne();
        assertThat(alarm.signal().model()).isEqualTo(ModelFile.DEFAULT_NAME);
        assertThat(alarm.signal().scores()).extracting(Snapshot.Score::value).containsOnly((double) Tether.SCORE);
        assertThat(alarm.signal().contacts()).startsWith(Contact.MISSING).containsOnlyOnce(Contact.MISSING);
    }

    @Test
    void aFaultOfTheWearablesOverrulesAGoodVerdict() {
        after(3, State.OK);
        tether.wear(1, State.OK).raise(Fault.OVERRUN, "Analysis cannot keep up.");

        Snapshot shown = catchUp();

        assertThat(shown.state()).isEqualTo("FAULT");
        assertThat(shown.detail()).isEqualTo("Analysis cannot keep up.");
    }

    @Test
    void aCutCableIsNoSignalUntilTheWearableIsBackEvenAfterARestart() {
        after(3, State.OK);
        tether.lay(Tether.Cable.CUT);
        assertThat(after(3, State.OK).state()).isEqualTo("NO SIGNAL");
        assertThat(log).hasSize(2).allMatch(line -> line.contains("Check the cable"));

        tether.reboot().lay(Tether.Cable.SOUND);

        assertThat(after(3, State.OK).state()).isEqualTo("OK");
    }

    @Test
    void framesArriveInOrderAndAHostThatLagsIsToldOfTheGap() throws IOException {
        LinkClient link = tether.logIn(Tether.OWNER);
        assertThat(link.live().firstFrame()).isEqualTo(250);
        tether.wear(5, State.OK);

        long expected = 1000;
        for (LiveBatch batch = link.live(); !batch.frames().isEmpty(); batch = link.live()) {
            assertThat(batch.firstFrame()).isEqualTo(expected);
            for (float[] frame : batch.frames()) {
                assertThat(frame).containsOnly((float) expected++);
            }
        }
        assertThat(expected).isEqualTo(1500);
    }

    private Snapshot after(int seconds, State state) {
        for (int second = 0; second < seconds; second++) {
            tether.wear(1, state);
            catchUp();
        }
        return feed.snapshot("", 0);
    }

    private Snapshot catchUp() {
        while (source.step() == 0) {
            // It asks again at once while frames are waiting.
        }
        return feed.snapshot("", 0);
    }
}
