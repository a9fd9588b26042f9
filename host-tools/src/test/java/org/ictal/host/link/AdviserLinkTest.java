package org.ictal.host.link;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import org.ictal.core.model.Model;
import org.ictal.core.model.ModelFile;
import org.ictal.firmware.advice.Advice;
import org.ictal.firmware.event.Fault;
import org.ictal.firmware.slots.Image;
import org.ictal.firmware.slots.Inventory;
import org.ictal.firmware.slots.Place;
import org.ictal.host.progress.Progress;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Advisory models, from the real host to the real firmware's link. */
class AdviserLinkTest {
    private static final Model RISK = ModelFile.load(
            System.getProperty("ictal.root") + "/device/firmware/src/test/resources/flash-v1/v1-risk.ictal");

    @TempDir
    Path data;

    @Test
    void aRiskModelIsTakenOnlyAsOneAndIsShownUntilItIsRemoved() throws IOException {
        LinkClient link = Tether.paired(data).logIn(Tether.OWNER);
        byte[] image = Image.sign(RISK, Tether.OWNER);
        assertThatThrownBy(() -> link.install(image, Progress.SILENT)).hasMessageContaining("--as risk");
        assertThatThrownBy(() -> link.installAdviser(Advice.TYPE, image, Progress.SILENT))
                .hasMessageContaining("made for prediction");

        link.installAdviser(Advice.RISK, image, Progress.SILENT);
        Inventory slots = link.report().slots();
        assertThat(slots.advisers()).containsOnlyKeys(Advice.RISK);
        assertThat(slots.advisers().get(Advice.RISK).id()).isEqualTo(RISK.id());
        assertThat(slots.entries()).extracting(Inventory.Entry::place).containsExactly(Place.CONFIGURED);

        assertThatThrownBy(() -> link.removeAdviser(Advice.TYPE)).hasMessageContaining("no flashed type model");
        link.removeAdviser(Advice.RISK);
        assertThat(link.report().slots().advisers()).isEmpty();
    }

    @Test
    void anAdvisersFaultSaysWhoseItIs() throws IOException {
        Tether tether = Tether.paired(data);
        tether.raise(Fault.RISK_MODEL, "It cannot keep up.");

        assertThat(tether.logIn(Tether.OWNER).vitals().faults())
                .containsExactly("There is no risk notice. It cannot keep up.");
    }
}
